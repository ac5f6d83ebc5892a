"""Writes highlight.css from two of Pygments' styles, with every colour made readable."""
import colorsys
from typing import Any, NamedTuple

from pygments.styles import get_all_styles, get_style_by_name
from pygments.token import STANDARD_TYPES, Error

from languages import css_class

# WCAG's level AA asks for 4.5. The rest is room for a theme that tints the background.
CONTRAST = 4.8


class Scheme(NamedTuple):
    styles: tuple[str, ...]  # the first that Pygments has is used
    text: str
    background: str
    marked: str


LIGHT = Scheme(("lovelace", "default",), "1f2328", "f6f8fa", "fff3c4")
DARK = Scheme(("github-dark", "monokai"), "e6edf3", "161b22", "2f3542")

LAYOUT = """\
.highlight { color: var(--hl-text); background: var(--hl-background); }
.highlight .ge { font-style: italic; }
.highlight .gh, .highlight .gu, .highlight .gs { font-weight: bold; }
.highlight .line { display: block; }
.highlight code:has(> .line) { display: block; min-width: fit-content; }
.highlight .hll { background: var(--hl-marked); box-shadow: -3px 0 var(--hl-number); }
.highlight .ln::before {
  content: attr(data-line); display: inline-block; min-width: 3ch; margin-right: 2ch;
  text-align: right; color: var(--hl-number);
}
"""


def channels(colour: str) -> list[float]:
    return [byte / 255 for byte in bytes.fromhex(colour)]


def luminance(colour: str) -> float:
    linear = [c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4 for c in channels(colour)]
    return float(0.2126 * linear[0] + 0.7152 * linear[1] + 0.0722 * linear[2])


def contrast(one: str, other: str) -> float:
    darker, lighter = sorted([luminance(one), luminance(other)])
    return (lighter + 0.05) / (darker + 0.05)


def readable(colour: str, scheme: Scheme) -> str:
    """The colour, moved away from the backgrounds as far as it must be, in the same hue."""
    hue, lightness, saturation = colorsys.rgb_to_hls(*channels(colour))
    step = 0.01 if luminance(scheme.background) < 0.5 else -0.01
    while min(contrast(colour, scheme.background), contrast(colour, scheme.marked)) < CONTRAST:
        lightness = min(max(lightness + step, 0), 1)
        moved = colorsys.hls_to_rgb(hue, lightness, saturation)
        colour = bytes(round(c * 255) for c in moved).hex()
    return colour.lower()


def style_of(scheme: Scheme) -> Any:
    installed = set(get_all_styles())
    return get_style_by_name(next(name for name in scheme.styles if name in installed))


def colour_of(scheme: Scheme, style: Any, token: Any) -> str:
    # Examples are often fragments, so what the rules cannot read is not shown as a fault.
    colour = None if token is Error else style.style_for_token(token)["color"]
    return readable(colour, scheme) if colour else scheme.text


def stylesheet() -> str:
    schemes = [(scheme, style_of(scheme)) for scheme in (LIGHT, DARK)]
    classes: dict[tuple[str, ...], list[str]] = {}
    for token in sorted(filter(css_class, STANDARD_TYPES)):
        colours = tuple(colour_of(scheme, style, token) for scheme, style in schemes)
        if colours != (LIGHT.text, DARK.text):
            classes.setdefault(colours, []).append(css_class(token))

    def variables(which: int) -> str:
        scheme = schemes[which][0]
        values = {"text": scheme.text, "background": scheme.background, "marked": scheme.marked,
                  "number": readable("808080", scheme)}
        values.update({names[0]: colours[which] for colours, names in classes.items()})
        return " ".join(f"--hl-{name}: #{value};" for name, value in values.items())

    lines = ["/* Colours from the styles of Pygments (BSD-2-Clause), adjusted for contrast. */",
             f":root {{ {variables(0)} }}",
             f":root[data-theme=dark] {{ {variables(1)} }}",
             "@media (prefers-color-scheme: dark) {",
             f"  :root:not([data-theme=light]) {{ {variables(1)} }}",
             "}"]
    for names in classes.values():
        selector = ", ".join(f".highlight .{name}" for name in names)
        lines.append(f"{selector} {{ color: var(--hl-{names[0]}); }}")
    return "\n".join(lines) + "\n" + LAYOUT
