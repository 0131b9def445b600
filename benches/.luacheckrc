std = "luajit"
-- wrk's hooks, and the counters that it reads from a thread.
globals = { "done", "init", "request", "response", "setup", "refused", "unexpected" }
