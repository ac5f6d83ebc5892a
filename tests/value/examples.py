"""Reads the examples out of a page of the manual. Each is a fenced block of `jinja`.

- Where lines end in `{# → result #}`, each of them must print its result. The block runs as one
  template, so a line may use what an earlier one has set. In such a result, quotes may stand for
  `&#39;` and `&#34;`, and `⏎` for a line break. A result that is alone on its line belongs to the
  line above.
- A block that a `text` block follows must print that, give or take the line breaks at its ends. If
  that has `: error: ` in it, it is the whole message of a failure, and the template is called
  page.html unless it has a title.
- Any other block with `title="NAME"` is a file for the examples that follow, up to the next
  heading or, if it is above the first, to the page's end. data.yaml holds their variables, and
  site.yaml their `templates:` options.
- What is left must render without an error.
"""
import dataclasses
import re

PARTS = re.compile(r"^(?P<fence>```+)(?P<language>\S*)(?P<options>[^\n]*)\n"
                   r"(?P<body>.*?)^(?P=fence)$|^#+ [^\n]*", re.M | re.S)
RESULT = re.compile(r" *\{# → ?(.*?) ?#\}$", re.M)
QUOTES = "\"'"


@dataclasses.dataclass
class Example:
    line: int
    name: str
    files: dict
    output: str = None
    results: list = None


def read(text):
    parts = list(PARTS.finditer(text))
    files = shared = {}
    for part, after in zip(parts, parts[1:] + [None]):
        if not part["fence"]:
            files = dict(shared)
            continue
        title = re.search(r'title="([^"]+)"', part["options"])
        is_template = part["language"].endswith("jinja")
        output = after["body"] if after and after["language"] == "text" else None
        results = RESULT.findall(part["body"])
        if title:
            files[title[1]] = part["body"]
        if is_template and (results or output is not None or not title):
            name = title[1] if title else "page.html"
            yield Example(text.count("\n", 0, part.start()) + 1, name,
                          {**files, name: part["body"]}, None if results else output, results)


def with_marks(template):
    """Puts what each line with a result prints between the characters U+0002 and U+0003."""
    template = re.sub(r"\n *(?=\{# →)", " ", template)
    return "\n".join("\2" + RESULT.sub("", line) + "\3" if RESULT.search(line) else line
                     for line in template.split("\n"))


def options_of(settings):
    """The `key: value` pairs below `templates:`, as arguments of `quoin render`."""
    pairs = re.findall(r"""(\w+): +("[^"]*"|'[^']*'|[^\s,{}]+)""", settings)
    return [f"--option={key}={value[1:-1] if value[0] in QUOTES else value}"
            for key, value in pairs]
