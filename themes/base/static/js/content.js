// Comforts for a page that already reads without them: anchors, copy buttons and tabs.
// The words come from <body>, where the templates translate them.

const words = document.body.dataset;

/**
 * @template {keyof HTMLElementTagNameMap} Tag
 * @param {Tag} tag
 * @param {Record<string, string>} attributes
 * @returns {HTMLElementTagNameMap[Tag]}
 */
function create(tag, attributes) {
  const element = document.createElement(tag);
  for (const [name, value] of Object.entries(attributes)) element.setAttribute(name, value);
  return element;
}

/** @param {Element} heading */
function addAnchor(heading) {
  const href = `#${encodeURIComponent(heading.id)}`;
  heading.append(create("a", { class: "anchor", href, "aria-label": words.anchor ?? "" }));
}

/**
 * Browsers offer the clipboard only over HTTPS and on localhost. Elsewhere this copies a selection.
 * @param {Element} code
 * @returns {Promise<boolean>} whether it worked
 */
async function copy(code) {
  try {
    await navigator.clipboard.writeText((code.textContent ?? "").replace(/\n$/, ""));
    return true;
  } catch {
    getSelection()?.selectAllChildren(code);
    return document.execCommand("copy");
  }
}

/**
 * @param {Element} pre
 * @param {Element} status is read out by screen readers
 */
function addCopyButton(pre, status) {
  let frame = pre.closest(".highlight");
  if (!frame) {
    frame = create("div", {});
    pre.replaceWith(frame);
    frame.append(pre);
  }
  const label = words.copy ?? "";
  const button = create("button", { type: "button", class: "icon-button copy", title: label });
  button.ariaLabel = label;
  let timer = 0;
  button.addEventListener("click", async () => {
    if (!(await copy(pre))) return;
    button.classList.add("copied");
    status.textContent = words.copied ?? "";
    clearTimeout(timer);
    timer = window.setTimeout(() => {
      button.classList.remove("copied");
      status.textContent = "";
    }, 2000);
  });
  frame.classList.add("has-copy");
  frame.append(button);
}

/** @returns {Element | null} what the address names after its "#" */
function linkTarget() {
  try {
    return document.getElementById(decodeURIComponent(location.hash.slice(1)));
  } catch {
    return null;
  }
}

/**
 * @param {Element} group
 * @param {number} number tells the page's groups apart
 */
function makeTabs(group, number) {
  const panels = [...group.querySelectorAll(":scope > .tab")];
  if (panels.length === 0) return;
  const buttons = panels.map((panel, index) => {
    const id = `tab:${number}:${index}`;
    const button = create("button", { type: "button", role: "tab", id, "aria-controls": `${id}:panel` });
    button.textContent = panel.querySelector(".tab-title")?.textContent ?? "";
    button.addEventListener("click", () => select(index));
    panel.id = `${id}:panel`;
    panel.setAttribute("role", "tabpanel");
    panel.setAttribute("tabindex", "0");
    panel.setAttribute("aria-labelledby", id);
    return button;
  });

  /** @param {number} chosen */
  function select(chosen) {
    buttons.forEach((button, index) => {
      button.setAttribute("aria-selected", String(index === chosen));
      button.tabIndex = index === chosen ? 0 : -1;
      panels[index]?.classList.toggle("selected", index === chosen);
    });
  }

  function revealLinkTarget() {
    const target = linkTarget();
    const index = panels.findIndex((panel) => panel.contains(target));
    if (index < 0) return;
    select(index);
    target?.scrollIntoView();
  }

  const list = create("div", { class: "tab-list", role: "tablist" });
  list.append(...buttons);
  list.addEventListener("keydown", (event) => {
    const current = buttons.findIndex((button) => button === event.target);
    const step = document.dir === "rtl" ? -1 : 1;
    /** @type {Record<string, number | undefined>} */
    const moves = { ArrowRight: current + step, ArrowLeft: current - step, Home: 0, End: -1 };
    const move = moves[event.key];
    if (move === undefined || event.altKey || event.metaKey) return;
    event.preventDefault();
    const index = (move + buttons.length) % buttons.length;
    select(index);
    buttons[index]?.focus();
  });
  group.prepend(list);
  select(0);
  revealLinkTarget();
  addEventListener("hashchange", revealLinkTarget);
}

/** @param {HTMLDetailsElement} menu closes on Escape, and when the reader turns elsewhere */
function closeWhenLeft(menu) {
  for (const type of ["click", "focusin"]) {
    addEventListener(type, (event) => {
      if (!event.composedPath().includes(menu)) menu.open = false;
    });
  }
  menu.addEventListener("keydown", (event) => {
    if (event.key !== "Escape") return;
    menu.open = false;
    menu.querySelector("summary")?.focus();
  });
}

// What scrolls sideways must be within the keyboard's reach.
const scrollers = new ResizeObserver((entries) => {
  for (const { target } of entries) {
    if (target.scrollWidth > target.clientWidth) target.setAttribute("tabindex", "0");
    else target.removeAttribute("tabindex");
  }
});

const status = create("div", { class: "visually-hidden", role: "status" });
document.querySelector("main")?.append(status);
document.querySelectorAll(".prose :is(h1 ~ h1, h2, h3, h4, h5, h6)[id]").forEach(addAnchor);
document.querySelectorAll(".prose pre").forEach((pre) => addCopyButton(pre, status));
document.querySelectorAll(".tabs").forEach(makeTabs);
document.querySelectorAll(".prose :is(pre, table, .math.display)").forEach((box) => scrollers.observe(box));
const languages = document.querySelector(".languages");
if (languages instanceof HTMLDetailsElement) closeWhenLeft(languages);
