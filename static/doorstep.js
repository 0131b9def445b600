// Every page works without this script.

// Back and Reload then open the page, where they would ask to send its form again.
const page = document.documentElement.getAttribute("data-page");
if (page) window.history.replaceState(null, "", page);

// Shows and hides passwords.
for (const button of document.querySelectorAll("button")) {
  const input = document.getElementById(button.getAttribute("aria-controls") ?? "");
  if (!button.matches(".reveal") || !(input instanceof HTMLInputElement)) continue;

  /** @param {boolean} shown */
  const reveal = (shown) => {
    input.type = shown ? "text" : "password";
    button.textContent = button.getAttribute(shown ? "data-hide" : "data-show");
  };
  button.addEventListener("click", () => reveal(input.type === "password"));
  // Browsers remember what is sent from a text field, and offer it in other forms.
  input.form?.addEventListener("submit", () => reveal(false));
  button.hidden = false;
}

// Shows times in the reader's zone. The server knows only UTC.
for (const element of document.querySelectorAll("time")) {
  if (!element.dataset.shows) continue;
  const { lang } = document.documentElement;
  // The reader's region decides the order of day and month, if it speaks the page's language.
  const locale = navigator.languages.find((tag) => tag.split("-")[0] === lang) ?? lang;
  const timeStyle = element.dataset.shows === "time" ? "short" : undefined;
  element.title = element.textContent ?? "";
  element.textContent = new Date(element.dateTime).toLocaleString(locale, { dateStyle: "medium", timeStyle });
}

// Copies a new token. Browsers offer the clipboard only on https and localhost.
for (const button of document.querySelectorAll("button")) {
  const source = document.getElementById(button.getAttribute("data-copy") ?? "");
  if (!source || !navigator.clipboard) continue;

  button.addEventListener("click", async () => {
    await navigator.clipboard.writeText(source.textContent ?? "");
    button.textContent = button.getAttribute("data-done");
  });
  button.hidden = false;
}

// Shows the picture as soon as a phone has sent it, for as long as the QR code works.
for (const watcher of document.querySelectorAll("[data-watch]")) {
  const timer = setInterval(async () => {
    if (document.hidden) return;
    const answer = await fetch(watcher.getAttribute("data-watch") ?? "");
    if (!answer.ok) return;
    const { picture_url: url } = await answer.json();
    const shown = watcher.getAttribute("data-picture");
    if (url && !(shown && url.endsWith(shown))) location.replace(location.pathname);
  }, 2000);
  const stop = () => clearInterval(timer);
  setTimeout(stop, 10 * 60 * 1000);
  // A reload must not overtake an upload from this very page.
  document.addEventListener("submit", stop);
}

// Hands the outcome of signing in with a provider to the app that opened this window.
for (const holder of document.querySelectorAll("#sign-in-result")) {
  const result = JSON.parse(holder.getAttribute("data-result") ?? "");
  const origin = holder.getAttribute("data-origin");
  if (!origin) {
    Object.assign(window, { requestCredentials: () => result });
    continue;
  }
  window.addEventListener("message", (event) => {
    if (event.origin !== origin || event.data !== "requestCredentials") return;
    event.source?.postMessage(result, { targetOrigin: origin });
    window.close();
  });
}

// No server sees the fragment of the URL that led here, but the browser has kept it.
const returnTo = new URLSearchParams(location.search).get("return_to");
if (location.hash && returnTo) {
  for (const element of document.querySelectorAll("main :is(a[href], form[action])")) {
    const attribute = element.matches("a") ? "href" : "action";
    const url = new URL(element.getAttribute(attribute) ?? "", location.href);
    const target = url.searchParams.get("return_to") ?? returnTo;
    // A longer target would not count at all.
    if (target.includes("#") || (target + location.hash).length > 1000) continue;
    if (url.origin !== location.origin || element.getAttribute(attribute)?.startsWith("#")) continue;
    url.searchParams.set("return_to", target + location.hash.replaceAll("\\", "%5C"));
    element.setAttribute(attribute, url.pathname + url.search);
  }
}

// A double click would send a form twice, and the second answer would hide the first.
for (const form of document.forms) {
  let sentAt = -Infinity;
  form.addEventListener("submit", (event) => {
    if (event.timeStamp - sentAt < 2000) event.preventDefault();
    else sentAt = event.timeStamp;
  });
}
