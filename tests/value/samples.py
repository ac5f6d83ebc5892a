"""Values of every type, random and chosen, and the way to write each in a template."""
import datetime
import math

from jinja2 import Undefined
from markupsafe import Markup

ZONE = datetime.timezone(-datetime.timedelta(hours=5, minutes=30))
DATES = {
    datetime.date(2024, 3, 5): "day",
    datetime.date(2020, 2, 29): "leap",
    datetime.datetime(2024, 3, 5, 12, tzinfo=datetime.timezone.utc): "noon",
    datetime.datetime(1999, 12, 31, 23, 59, 58, 250000, tzinfo=ZONE): "late",
}
VIEWS = {type({}.keys()): "keys", type({}.values()): "values", type({}.items()): "items"}

LETTERS = [*"aabbcAZ", "é", "É", "ß", "ǆ", "ǅ", "İ", "ı", "Σ", "ς", "ﬁ", "ŉ", "日本", "я", "😀",
           "e\u0301", "ᾳ", "ª", "Ⅷ"]
WORDS = ["a", "I", "it's", "the", "Hello", "WORLD", "well-known", "x-y-z", "re--do", "naïve",
         "ΟΔΟΣ", "snake_case", "supercalifragilistic", "3rd", "42", "٣", "²", "½", "五"]
SPACES = [" ", " ", " ", " ", "  ", "\n", "\n", "\n\n", "\t", "\r\n", "\r", "\xa0", "\u2003",
          "\u2028", "\x0b", "\x0c", "\x1c", "\x1f", "\x85"]
SIGNS = [*"-,.:;!?()[]{}<>&\"'/\\%_+=#@~*", "--", "...", "\0", "\x7f", "\xad", "\u200b"]
HTML = ["<b>", "</b>", "<a href='x'>", "<br/>", "<!--", "-->", "<!-- a > b -->", "<", ">", "&amp;",
        "&lt;", "&gt;", "&#39;", "&#x41;", "&copy", "&notit;", "&nbsp;", "&#0;", "&#150;", "&#1;",
        "&#xD800;", "&#x110000;", "&#xFFFE;", "&bogus;", "&", "&#"]
ADDRESSES = ["http://", "https://", "HTTP://", "www.", "mailto:", "ftp://", "tel:", "example",
             "example.com", "a.org", "ab.info", "x.io", "bücher.de", "xn--p1ai", "me@", "@", ".",
             "127.0.0.1", "[::1]", "[2001:db8::ff]", ":80", ":123456", "/path", "?a=1&b=2", "#top",
             "(", ")", "<", ">", ",", " ", " ", "\n", "-", "_", "%20"]
NUMERALS = [*"0011279", "-", "+", ".", "e", "E", "_", " ", "0x", "0b", "0o", "f", "inf", "nan",
            "infinity", "٣", "1e3", "\n"]


def join(rng, pieces, most):
    return "".join(rng.choices(pieces, k=rng.randint(0, most)))


def prose(rng, most=24):
    return "".join(rng.choice(WORDS) + rng.choice(SPACES + SIGNS[:8] + [" "] * 20)
                   for _ in range(rng.randint(0, most)))


def string(rng):
    pieces = rng.choice([LETTERS, LETTERS + SPACES, WORDS + SPACES + SIGNS, HTML + WORDS + SPACES,
                         ["a", "b", ",", " "], NUMERALS, ["<", "&", "a"]])
    return join(rng, pieces, rng.choice([1, 2, 4, 9]))


def text(rng, make=string):
    return Markup(make(rng)) if rng.random() < 0.3 else make(rng)


def small(rng):
    return rng.choice([rng.randint(-3, 5), rng.randint(0, 3), rng.randint(-12, 30)])


def real(rng):
    return rng.choice([
        rng.choice([0.0, -0.0, 0.5, 1.0, 1.5, 2.5, -2.5, 0.1, 2.675, 1e16, 1e-5, 1e22, 5e-324]),
        round(rng.uniform(-2000, 2000), rng.randint(0, 4)),
        rng.uniform(-10, 10),
        rng.uniform(-1, 1) * 10.0 ** rng.randint(-25, 25),
    ])


def number(rng):
    """Unlike `anything`, it may be too large to use as a count."""
    return rng.choice([
        small(rng), small(rng), real(rng), real(rng), rng.random() < 0.5,
        rng.randint(-10 ** rng.randint(1, 18), 10 ** rng.randint(1, 18)),
        rng.choice([2 ** 63 - 1, -2 ** 63, 2 ** 53 + 1, 1000, 1024, 999999, 2.0 ** 63, 1e308,
                    math.inf, -math.inf, math.nan]),
    ])


def key(rng):
    return rng.choice([*"aAbBcé", "name", "items", "n", "<k>", "a b", 0, 1, 2, 1.0, True, None,
                       (1, "a"), Markup("a")][:rng.choice([6, 11, 11, 19])])


def record(rng):
    fields = {"name": text(rng, lambda rng: rng.choice("aAbB<éÉ")), "n": rng.randint(0, 3),
              "by": {"name": rng.choice(["Ann", "ann", "Bo"])}, "tags": [small(rng), "t"]}
    if rng.random() < 0.1:
        del fields[rng.choice(list(fields))]
    return fields


def items(rng, depth=0):
    make = rng.choice([small, small, text, text, key, record, record, real,
                       lambda rng: (key(rng), small(rng)), lambda rng: anything(rng, depth + 1)])
    return [make(rng) for _ in range(rng.choice([0, 1, 2, 3, 4, 5, 12]))]


def mapping(rng, depth=0):
    return {key(rng): value for value in items(rng, depth)}


def sequence(rng, depth=0):
    if rng.random() < 0.6:
        return items(rng, depth)
    return rng.choice([
        lambda: tuple(items(rng, depth)), lambda: text(rng), lambda: mapping(rng, depth),
        lambda: range(small(rng), small(rng), rng.choice([1, 1, 2, -1, -3])),
        lambda: getattr(mapping(rng, depth), rng.choice(list(VIEWS.values())))(),
    ])()


def anything(rng, depth=0):
    """A value of any type. Its dates all have a time, as Python cannot compare the two kinds."""
    scalars = [small, text, text, lambda rng: round(rng.uniform(-9, 9), rng.randint(0, 2)),
               lambda rng: rng.choice([None, True, False, "", Undefined(), *list(DATES)[2:]])]
    compounds = [lambda rng: sequence(rng, depth), lambda rng: mapping(rng, depth)]
    return rng.choice(scalars + scalars[-1:] + (compounds * 2 if depth < 2 else []))(rng)


def literal(value, hosted=False):
    """With `hosted`, lists and dicts are written as the objects of a host."""
    def each(values):
        return "".join(literal(item, hosted) + ", " for item in values)

    def offered(source):
        return f"host({source})" if hosted else source

    if isinstance(value, Undefined):
        return "missing"
    if isinstance(value, Markup):
        return f"({ascii(str(value))}|safe)"
    if isinstance(value, float) and not math.isfinite(value):
        return f"('{value}'|float)"
    if isinstance(value, datetime.date):
        return DATES[value]
    if isinstance(value, list):
        return offered(f"[{each(value)}]")
    if isinstance(value, tuple):
        return f"({each(value)})"
    if isinstance(value, dict):
        pairs = (f"{literal(name)}: {literal(item, hosted)}, " for name, item in value.items())
        return offered("{" + "".join(pairs) + "}")
    if type(value) in VIEWS:
        return f"{literal(dict(value.mapping), hosted)}.{VIEWS[type(value)]}()"
    if isinstance(value, int) and value == -2 ** 63:
        return f"({value + 1} - 1)"
    return ascii(value)


def rebuilt(value, undefined):
    """A deep copy, whose undefined values are of the class `undefined`."""
    if isinstance(value, Undefined):
        return undefined(name="missing")
    if isinstance(value, (list, tuple)):
        return type(value)(rebuilt(item, undefined) for item in value)
    if isinstance(value, dict):
        return {name: rebuilt(item, undefined) for name, item in value.items()}
    if type(value) in VIEWS:
        return getattr(rebuilt(dict(value.mapping), undefined), VIEWS[type(value)])()
    return value
