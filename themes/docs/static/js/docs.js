// Keeps the reader's place in sight in the sidebar and in the table of contents.

/**
 * Scrolls a list, and never the page, until its current link shows.
 * @param {Element} list
 */
function revealCurrent(list) {
  const link = list.querySelector("[aria-current]")?.getBoundingClientRect();
  const frame = list.getBoundingClientRect();
  if (link && (link.top < frame.top || link.bottom > frame.bottom)) {
    list.scrollTop += link.top - frame.top - frame.height / 2;
  }
}

/**
 * The browser opens a drawer, and closes it on Escape or a tap outside. This also closes it when
 * a link is followed, the focus leaves, or the window grows wide enough to show it as a column.
 * @param {HTMLElement} drawer
 */
function tendDrawer(drawer) {
  const close = () => drawer.matches(":popover-open") && drawer.hidePopover();
  drawer.addEventListener("toggle", () => revealCurrent(drawer));
  drawer.addEventListener("click", (event) => {
    if (event.target instanceof Element && event.target.closest("a")) close();
  });
  drawer.addEventListener("focusout", (event) => {
    const next = event.relatedTarget;
    if (next instanceof Element && !drawer.contains(next) && !next.matches("[popovertarget]")) close();
  });
  addEventListener("resize", () => {
    if (!drawer.querySelector(".drawer-close")?.getClientRects().length) close();
  });
  revealCurrent(drawer);
}

/**
 * Marks the link to the last heading that has reached the top of the window.
 * @param {Element} toc
 */
function followScroll(toc) {
  const entries = [...toc.querySelectorAll("a")].flatMap((link) => {
    const id = link.hash.slice(1);
    const heading = document.getElementById(id) ?? document.getElementById(decodeURIComponent(id));
    return heading ? [{ link, heading }] : [];
  });
  const root = document.documentElement;
  /** @type {Element | undefined} */
  let marked;

  function update() {
    const line = parseFloat(getComputedStyle(root).scrollPaddingTop) + 24;
    // The last headings may never reach the top, so at the end any that shows will do,
    // the one that was asked for first.
    const atEnd = scrollY > 0 && scrollY + innerHeight >= root.scrollHeight - 2;
    let current;
    for (const { link, heading } of entries) {
      const { top, height } = heading.getBoundingClientRect();
      if (height === 0) continue;
      if (top > (atEnd ? innerHeight : line)) break;
      current = link;
      if (atEnd && top > 0 && link.hash === location.hash) break;
    }
    if (current === marked) return;
    marked?.removeAttribute("aria-current");
    marked = current;
    marked?.setAttribute("aria-current", "location");
    revealCurrent(toc);
  }

  for (const type of ["scroll", "resize", "hashchange"]) addEventListener(type, update);
  update();
}

for (const drawer of document.querySelectorAll(".drawer")) {
  if (drawer instanceof HTMLElement) tendDrawer(drawer);
}
const toc = document.querySelector(".toc");
if (toc) followScroll(toc);
