// The search dialog of search.html. The rest of search, and the index, load when it first opens.
// Whatever comes from a page or a query is put into text nodes, never into markup.

/** @typedef {import("./search-excerpt.js").Result} Result */
/** @typedef {Awaited<ReturnType<typeof import("./search-query.js").search>>} Search */

const TYPING_PAUSE = 90; // milliseconds

/** @param {string} name */
const part = (name) => /** @type {HTMLElement} */ (document.querySelector(`.search-${name}`));

const dialog = /** @type {HTMLDialogElement} */ (part("dialog"));
const input = /** @type {HTMLInputElement} */ (part("input"));
const list = part("results"), message = part("status"), more = part("more");
const options = list.getElementsByTagName("a");

/** @type {Promise<(query: string) => Promise<Search>> | undefined} */
let engine;
/** @type {Search | undefined} */
let shown;
/** Settles when the list is up to date. Work on the list waits its turn here. */
let work = Promise.resolve();
let query = "", selected = -1, timer = 0;

function loadEngine() {
  if (!engine) {
    engine = import("./search-query.js").then(async ({ Index, search }) => {
      const index = await Index.open(dialog.dataset.index ?? "");
      return (/** @type {string} */ text) => search(index, text);
    });
    engine.catch(() => (engine = undefined));
  }
  return engine;
}

/** @type {(name: string, pieces: string[]) => HTMLElement} */
function marked(name, pieces) {
  const element = document.createElement("span");
  element.className = `search-${name}`;
  element.dir = "auto";
  pieces.forEach((text, i) => {
    const isMatch = i % 2 === 1;
    if (isMatch) element.appendChild(document.createElement("mark")).append(text);
    else element.append(text);
  });
  return element;
}

/** @param {Result} result */
function addOption({ url, title, heading, excerpt }) {
  const link = document.createElement("a");
  link.href = location.origin + url;
  link.id = `${list.id}-${options.length}`;
  link.className = "search-result";
  link.tabIndex = -1;
  link.setAttribute("role", "option");
  link.setAttribute("aria-selected", "false");
  link.append(marked("title", title), " ");
  if (heading.length > 0) link.append(marked("heading", heading), " ");
  link.append(marked("excerpt", excerpt));
  list.append(link);
}

/** @param {number} position */
function select(position) {
  options[selected]?.setAttribute("aria-selected", "false");
  const option = options[(selected = position)];
  if (!option) return input.removeAttribute("aria-activedescendant");
  option.setAttribute("aria-selected", "true");
  option.scrollIntoView({ block: "nearest" });
  input.setAttribute("aria-activedescendant", option.id);
}

/** @type {(search: Search | undefined, results: Result[]) => void} */
function show(search, results) {
  if (search !== shown) {
    list.replaceChildren();
    selected = -1;
  }
  shown = search;
  results.forEach(addOption);
  list.hidden = options.length === 0;
  input.setAttribute("aria-expanded", `${!list.hidden}`);
  if (!search?.hasMore() && document.activeElement === more) input.focus();
  more.hidden = !search?.hasMore();
  if (selected < 0) select(options.length > 0 ? 0 : -1);
  const { found, none = "" } = dialog.dataset, count = search?.count();
  message.textContent = count === "0" ? none : count ? `${found} ${count}` : "";
}

/** @param {() => Promise<void>} task */
function enqueue(task) {
  work = work.then(task).catch(() => {
    show(undefined, []);
    message.textContent = dialog.dataset.failed ?? "";
    query = "";
    engine = undefined;
  });
  return work;
}

function update() {
  clearTimeout(timer);
  return enqueue(async () => {
    if (query === input.value) return;
    const text = (query = input.value);
    const search = text.trim() ? await (await loadEngine())(text) : undefined;
    if (text === input.value) show(search, (await search?.next()) ?? []);
    else query = "\n"; // overtaken by typing: no field's value equals this
  });
}

function showMore() {
  const had = options.length;
  return enqueue(async () => {
    if (shown?.hasMore() && options.length === had) show(shown, await shown.next());
  });
}

/** @param {string} key Enter or an arrow */
async function obey(key) {
  if (key === "Enter") return options[selected]?.click();
  const step = key === "ArrowDown" ? 1 : -1;
  if (selected + step === options.length && shown?.hasMore()) show(shown, await shown.next());
  if (options.length > 0) select((selected + step + options.length) % options.length);
}

function openDialog() {
  if (!dialog.open) {
    engine = undefined; // the site may have been built again since
    dialog.showModal();
  }
  input.focus();
  input.select();
  loadEngine();
}

input.addEventListener("input", () => {
  clearTimeout(timer);
  timer = setTimeout(update, TYPING_PAUSE);
});

input.addEventListener("keydown", (event) => {
  // While an input method is composing, these keys are its own.
  if (event.isComposing || event.keyCode === 229) return;
  if (!["ArrowDown", "ArrowUp", "Enter", "Escape"].includes(event.key)) return;
  event.preventDefault();
  if (event.key === "Escape") return dialog.close();
  update();
  enqueue(() => obey(event.key));
});

list.addEventListener("scroll", () => {
  if (list.scrollTop > 0 && list.scrollHeight - list.scrollTop < list.clientHeight + 40) showMore();
});

// A result on this very page loads nothing, so the dialog would stay in the way.
list.addEventListener("click", (event) => {
  if (!event.ctrlKey && !event.metaKey && !event.shiftKey) dialog.close();
});

dialog.addEventListener("mousedown", (event) => {
  if (event.target === dialog) dialog.close();
});

document.addEventListener("keydown", (event) => {
  const target = /** @type {HTMLElement} */ (event.composedPath()[0]);
  // The field may keep the focus for a moment after its dialog has closed.
  const isField = target.isContentEditable || target.matches("input, textarea, select");
  const isTyping = target === input ? dialog.open : isField;
  const isCommand = event.ctrlKey || event.metaKey;
  if (isCommand ? event.key !== "k" : event.key !== "/" || isTyping) return;
  event.preventDefault();
  openDialog();
});

part("button").addEventListener("click", openDialog);
part("close").addEventListener("click", () => dialog.close());
more.addEventListener("click", showMore);
