// The switch between light and dark. It runs before the first paint, so no page flashes.
"use strict";

{
  const KEY = "color-scheme";
  const root = document.documentElement;
  const systemIsDark = matchMedia("(prefers-color-scheme: dark)");

  const isDark = () => (root.dataset.theme ? root.dataset.theme === "dark" : systemIsDark.matches);

  /** @param {string | null} scheme "light", "dark", or null to follow the system */
  const show = (scheme) => {
    if (scheme === "light" || scheme === "dark") root.dataset.theme = scheme;
    else delete root.dataset.theme;
    document.querySelector(".scheme-switch")?.setAttribute("aria-pressed", String(isDark()));
  };

  const restore = () => {
    try {
      show(localStorage.getItem(KEY));
    } catch {
      show(root.dataset.theme ?? null); // Storage is blocked: a choice lasts for this page.
    }
  };

  // Switching back to the system's scheme forgets the choice, so the site follows it again.
  const toggle = () => {
    const wantsDark = !isDark();
    const scheme = wantsDark ? "dark" : "light";
    const choice = wantsDark === systemIsDark.matches ? null : scheme;
    show(choice);
    try {
      if (choice) localStorage.setItem(KEY, choice);
      else localStorage.removeItem(KEY);
    } catch {
      // As in restore().
    }
  };

  restore();
  systemIsDark.addEventListener("change", restore);
  addEventListener("storage", restore);
  addEventListener("pageshow", restore);
  addEventListener("DOMContentLoaded", () => {
    const button = document.querySelector(".scheme-switch");
    button?.removeAttribute("hidden");
    button?.addEventListener("click", toggle);
    restore();
  });
}
