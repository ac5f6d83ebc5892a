"""A site with one of everything that the themes style, and a reader for the pages they make."""
import html.parser

THEMES = ("blog", "docs")
CODE = 'def greet(name):  # says <hello>\n    return f"Hello, {name}!" * 2'
FILLER = "Words that make the page long enough to scroll. " * 60

EVERYTHING = f"""---
title: One of everything
date: 2024-03-05
author: [Ann Example, Bo Example]
tags: [ink, C++]
---
A [link](second.md), `code`, <kbd>Esc</kbd>, a note[^1] and {"unbreakable" * 12}.

## Code

```python title="greet.py" linenos hl_lines="2"
{CODE}
```

    {"a long line of plain code " * 12}

## Tables and lists

|{" Heading |" * 14}
|{"---|" * 14}
|{" `some_value` |" * 14}

- [x] Done
- [ ] Not done

> A quotation with a [link](second.md).

## Alerts

{"".join(f"> [!{kind}]{chr(10)}> With `code` and a [link](second.md).{chr(10) * 2}"
         for kind in ("NOTE", "TIP", "IMPORTANT", "WARNING", "CAUTION"))}
## Shortcodes

{{{{ figure("wide.svg", alt="A grey bar", caption="A caption") }}}}

{{% call note("Tip") %}}A **note**.{{% endcall %}}

{{% call details("More") %}}Folded away.{{% endcall %}}

{{% call tabs() %}}
{{% call tab("Linux") %}}
First panel.
{{% endcall %}}
{{% call tab("BSD") %}}
Second panel.

### Inside a tab
{{% endcall %}}
{{% endcall %}}

## Été

{FILLER}

## Last

The end.

[^1]: A footnote.
"""


def site(theme, settings=""):
    """The files of the site. It is in English, French and Arabic."""
    return {
        "site.yaml": f"title: A specimen of type with a long name\ntheme: {theme}\ngit: false\n"
                     "paginate: 2\nlanguages: {fr: {}, ar: {}}\n" + settings,
        "content/guide/everything.md": EVERYTHING,
        "content/guide/everything.ar.md": EVERYTHING,
        "content/guide/wide.svg": '<svg xmlns="http://www.w3.org/2000/svg" width="1600" '
                                  'height="90"><rect width="1600" height="90" fill="gray"/></svg>',
        "content/guide/second.md": "---\ndate: 2023-08-01\ntags: ink\n---\n# Second\n\nA summary.\n"
                                   "\nThe rest.\n",
        "content/guide/second.fr.md": "---\ndate: 2023-08-01\n---\n# Deuxième\n\n> [!TIP]\n> Oui\n",
        "content/guide/third.md": "---\ntitle: Third\ndate: 2023-01-02\ndescription: Described.\n"
                                  "---\nText.\n",
        "content/reference/about.md": "Undated.\n",
    }


class Page(html.parser.HTMLParser):
    """The elements of an HTML file. Each is a dict of its attributes, with "<" for its tag,
    "text" for the words inside it, and "within" for the tags and classes around it."""
    VOID = {"meta", "link", "img", "input", "br", "hr"}

    def __init__(self, path):
        super().__init__()
        self.elements, self.open = [], []
        self.source = path.read_text()
        self.feed(self.source)

    def handle_starttag(self, tag, attrs):
        within = {name for outer in self.open
                  for name in [outer["<"], *outer.get("class", "").split()]}
        self.elements.append({**dict(attrs), "<": tag, "text": "", "within": within})
        if tag not in self.VOID:
            self.open.append(self.elements[-1])

    def handle_endtag(self, tag):
        assert self.open.pop()["<"] == tag, f"</{tag}> at {self.getpos()} closes something else"

    def handle_data(self, data):
        for element in self.open:
            element["text"] += data

    def all(self, tag, within=None, **attributes):
        """Write `aria_current` for "aria-current", and `class_` for "class"."""
        return [element for element in self.elements
                if element["<"] == tag and (not within or within in element["within"])
                and all(element.get(name.strip("_").replace("_", "-")) == value
                        for name, value in attributes.items())]

    def values(self, name, *where, **attributes):
        return [" ".join(element[name].split()) for element in self.all(*where, **attributes)]

    def texts(self, *where, **attributes):
        return self.values("text", *where, **attributes)

    def links(self, within=None, **attributes):
        return self.values("href", "a", within, **attributes)
