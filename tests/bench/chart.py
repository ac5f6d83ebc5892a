"""Draws the times of cold builds as an SVG bar chart. It brings its own background."""

WIDTH, LABELS, BARS, ROW = 680, 110, 480, 26
BUILDERS = ("The floor", "Quoin", "Hugo", "Zola")
GROUPS = {"Without highlighting": "", "With highlighting": ", highlighted"}


def draw(pages, seconds):
    """`seconds` holds the time of each run by its label."""
    groups = {title: {name: seconds[name + suffix] for name in BUILDERS if name + suffix in seconds}
              for title, suffix in GROUPS.items()}
    longest = max(value for bars in groups.values() for value in bars.values())
    title = f"Seconds to build a blog of {pages:,} posts from nothing"
    parts, y = [f'<text x="20" y="32" font-size="17" font-weight="600">{title}</text>'], 36
    for group, bars in groups.items():
        y += ROW + 6
        parts.append(f'<text x="20" y="{y}" fill="#59636e">{group}</text>')
        for name, value in bars.items():
            y += ROW
            length = max(BARS * value / longest, 1)
            colour, weight = ("#0b62d6", 600) if name == "Quoin" else ("#9aa4af", 400)
            parts.append(
                f'<g font-weight="{weight}">'
                f'<text x="{LABELS - 10}" y="{y}" text-anchor="end">{name}</text>'
                f'<rect x="{LABELS}" y="{y - 14}" width="{length:.1f}" height="18" '
                f'fill="{colour}"/>'
                f'<text x="{LABELS + length + 8:.1f}" y="{y}">{value:.2f} s</text></g>')
    return "\n".join([
        f'<svg xmlns="http://www.w3.org/2000/svg" width="{WIDTH}" height="{y + 24}" '
        f'viewBox="0 0 {WIDTH} {y + 24}" role="img" font-family="system-ui, sans-serif" '
        'font-size="14" fill="#1f2328">',
        f"<title>{title}</title>", '<rect width="100%" height="100%" rx="8" fill="#fff"/>',
        *parts, "</svg>\n"])
