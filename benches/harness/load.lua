-- Sends the requests in a file, which are separated by form feeds. Options come as name=value:
--   file      where they are
--   seed      for picking them at random
--   expect    looks at each reply, which must be a 200 with this text in its body
--   busy      with `expect`, allows a 503 that has Retry-After
--   distinct  numbers the requests, and prints a line after every so many

local options, requests, threads = {}, {}, {}
local sent = 0

-- Global, or `done` could not read them from the thread.
unexpected, refused = 0, 0

local function pick()
  return requests[math.random(#requests)]
end

local function number()
  sent = sent + 1
  if sent % tonumber(options.distinct) == 0 then
    print("milestone")
    io.stdout:flush()
  end
  local client = ("10.%d.%d.%d"):format(math.floor(sent / 65536), math.floor(sent / 256) % 256, sent % 256)
  -- As wide as its placeholder, so that Content-Length stays right.
  return (requests[1]:gsub("{number}", ("%08d"):format(sent)):gsub("{client}", client))
end

local function inspect(status, headers, body)
  if options.busy and status == 503 and (headers["retry-after"] or headers["Retry-After"]) then
    refused = refused + 1
  elseif status ~= 200 or not (body or ""):find(options.expect, 1, true) then
    unexpected = unexpected + 1
  end
end

function setup(thread)
  table.insert(threads, thread)
end

function init(arguments)
  for _, argument in ipairs(arguments) do
    local name, value = argument:match("^(%a+)=(.*)$")
    options[name] = value
  end
  local file = assert(io.open(options.file, "rb"))
  for text in file:read("*a"):gmatch("[^\f]+") do
    requests[#requests + 1] = text
  end
  file:close()
  math.randomseed(tonumber(options.seed))

  request = options.distinct and number or pick
  -- wrk skips the work for a hook that is not defined.
  response = options.expect and inspect
end

function done(summary, latency)
  local errors, thread = summary.errors, threads[1]
  local wrong = math.max(thread:get("unexpected"), errors.status - thread:get("refused"))
  local broken = errors.connect + errors.read + errors.write + errors.timeout
  local counts = ("%d %d %d"):format(thread:get("refused"), wrong, broken)
  print(("result %d %d %d %s"):format(summary.requests, summary.duration, latency:percentile(99), counts))
end
