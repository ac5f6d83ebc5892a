// Keeps a page of the preview up to date. When the site's version changes, the page fetches itself
// and compares digests: it reloads only if it must, and otherwise swaps stylesheets and errors.

const SCRIPT = "script#quoin-reload", OVERLAY = "#quoin-errors";

/** @param {Document} page */
const digestsOf = (page) =>
  ({ .../** @type {HTMLElement | null} */ (page.querySelector(SCRIPT))?.dataset });

/** @param {Document} page */
const stylesheetsOf = (page) =>
  [...page.querySelectorAll("link")].filter((link) =>
    link.relList.contains("stylesheet") && !link.closest(`${OVERLAY}, noscript`));

/**
 * A stylesheet's address without its query or fingerprint.
 * @param {HTMLLinkElement} link
 */
const identityOf = (link) => link.href.replace(/\?.*/, "").replace(/\.[0-9a-f]{8,}\.css$/, ".css");

let shown = digestsOf(document);
let sheets = stylesheetsOf(document).map(identityOf);
let work = Promise.resolve();

/**
 * The old sheet stays until the new one has loaded, so the page never flashes.
 * @type {(link: HTMLLinkElement, model: HTMLLinkElement, styles: string) => Promise<void>}
 */
async function swap(link, model, styles) {
  const url = new URL(model.href);
  if (url.origin !== location.origin) return;
  url.searchParams.set("quoin", styles);
  const next = /** @type {HTMLLinkElement} */ (link.cloneNode());
  next.href = url.href;
  await new Promise((resolve) => {
    next.onload = next.onerror = resolve;
    setTimeout(resolve, 2000); // a disabled sheet never loads
    link.after(next);
  });
  link.remove();
}

/**
 * False if that cannot be done in place.
 * @type {(fresh: Document, styles: string) => Promise<boolean>}
 */
async function updateStyles(fresh, styles) {
  const models = stylesheetsOf(fresh), links = stylesheetsOf(document);
  const expected = sheets;
  sheets = models.map(identityOf);
  if (!sheets.every((identity) => expected.includes(identity))) return false;
  if (styles === shown.styles) return true;
  if ([...document.querySelectorAll("style")].some((s) => s.innerHTML.includes("@import")))
    return false;
  await Promise.all(links.map((link) =>
    swap(link, models.find((model) => identityOf(model) === identityOf(link)) ?? link, styles)));
  return true;
}

async function catchUp() {
  const response = await fetch(location.href, { cache: "no-store" });
  const fresh = new DOMParser().parseFromString(await response.text(), "text/html");
  const digests = digestsOf(fresh);
  if (digests.page !== shown.page || !(await updateStyles(fresh, digests.styles ?? "")))
    return location.reload();
  document.querySelector(OVERLAY)?.remove();
  const overlay = fresh.querySelector(OVERLAY);
  if (overlay) document.body.append(overlay);
  shown = digests;
}

/** @param {MessageEvent<string>} event */
function hear({ data: version }) {
  // If the server has gone, its successor announces itself.
  work = work.then(() => (version === shown.version ? undefined : catchUp())).catch(() => {});
}

// Without the worker, only a tab that is in view holds a stream.
function listenAlone() {
  /** @type {EventSource | undefined} */
  let stream;
  const follow = () => {
    stream?.close();
    stream = document.hidden ? undefined : new EventSource(new URL("events", import.meta.url));
    stream?.addEventListener("message", hear);
  };
  document.addEventListener("visibilitychange", follow);
  follow();
}

new BroadcastChannel("quoin").addEventListener("message", hear);
try {
  new SharedWorker(new URL("stream.js", import.meta.url)).onerror = listenAlone;
} catch {
  listenAlone();
}
addEventListener("pageshow", (event) => event.persisted && location.reload());
