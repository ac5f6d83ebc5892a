"""Random uses of every filter, test, function, operator and method. Each generator gives an
expression in the variables a, b, c..., and their values. Most arguments suit their parameter, and
the rest are of any type. Names and parameters are read from Jinja and Python themselves."""
import inspect
import string as alphabet

import jinja2
from markupsafe import Markup

import samples
from samples import anything, join, key, mapping, number, sequence, small, text

JINJA = jinja2.Environment()


def one_of(*choices):
    return lambda rng: rng.choice(choices)


def either(*makers):
    return lambda rng: rng.choice(makers)(rng)


def text_of(pieces, most):
    return lambda rng: text(rng, lambda rng: join(rng, pieces, most))


def prose(rng):
    return text(rng, samples.prose)


def records(rng):
    return [samples.record(rng) for _ in range(rng.randint(0, 6))]


def nested(rng):
    return rng.choice([[prose(rng), mapping(rng)], {"a": (prose(rng),), "b": records(rng)}])


switch = one_of(True, False)
piece = text_of(["a", "b", ",", " ", "<", "&", "é", "&lt;"], 2)
path = one_of("name", "n", "by.name", "tags.0", "n,name", "by.name,n", "lost", "lost.x", 0, 1, "1",
              "١")
numeral = either(number, text_of(samples.NUMERALS, 4))
listed = either(sequence, records)

SUBJECTS = {
    "abs round odd even divisibleby": number,
    "int float filesizeformat": numeral,
    "capitalize center e escape forceescape lower replace safe striptags title trim upper": text,
    "indent truncate wordcount wordwrap": either(prose, prose, text),
    "dictsort items xmlattr": mapping,
    "urlize": text_of(samples.ADDRESSES, 9),
    "urlencode": either(text, mapping, sequence),
    "pprint tojson": either(nested, prose, anything, number),
    "batch count first groupby join last length list max min reverse slice sort sum unique": listed,
    "filter test": one_of("upper", "odd", "==", "lost"),
}
PARAMETERS = {
    "width linecount slices length leeway count precision trim_url_limit": small,
    "case_sensitive reverse boolean binary first blank killwords nofollow autospace": switch,
    "break_long_words break_on_hyphens": switch,
    "d old new chars end wrapstring target rel": piece,
    "attribute": path,
    "by": one_of("key", "value"),
    "base": one_of(0, 2, 8, 10, 16, 36, 37),
    "method": one_of("common", "ceil", "floor"),
    "indent": one_of(0, 1, 2, 4, -1, "", "\t", "<"),
    "name": one_of("name", "real", "year", "start", "lost"),
    "extra_schemes": one_of(["tel:"], ["ftp://", "tel:"], ["x"], []),
    "num": number,
    "seq": sequence,
    "start": either(small, one_of([], 0.5, ())),
}
# The arguments of methods, by position or with a name.
METHODS = {
    "center ljust rjust": [small, one_of("*", "é", "<", "ab")],
    "count find index rfind rindex": [either(piece, small), small, small],
    "startswith endswith": [either(piece, one_of(("a", "<"), ())), small, small],
    "strip lstrip rstrip partition rpartition removeprefix removesuffix escape": [piece],
    "split rsplit": [("sep", either(piece, one_of(None))), ("maxsplit", small)],
    "splitlines": [("keepends", switch)],
    "expandtabs": [("tabsize", small)],
    "zfill": [small],
    "replace": [piece, piece, small],
    "join extend isdisjoint": [sequence],
    "translate": [one_of({97: "<", 98: None, 233: 65}, ["x"] * 98)],
    "maketrans": [either(piece, mapping), piece, piece],
    "encode": [("encoding", one_of("utf-8", "ascii", "latin-1")),
               ("errors", one_of("strict", "ignore", "replace", "xmlcharrefreplace"))],
    "format format_map update": [mapping],
    "append remove": [either(small, key)],
    "insert": [small, anything],
    "pop get setdefault": [either(small, key), anything],
    "fromkeys": [sequence, anything],
    "to_bytes": [("length", small), ("byteorder", one_of("big", "little"))],
    "from_bytes": [("bytes", one_of([1, 2], [255], [])), ("byteorder", one_of("big", "little"))],
    "fromhex": [one_of("0x1.8p1", "ff", "-inf", " 1p-2 ", "x")],
}
CHANGING = ("append clear extend insert pop popitem remove reverse setdefault sort update").split()


def look_up(table, name, otherwise):
    return next((found for names, found in table.items() if name in names.split()), otherwise)


class Use:
    """An expression in the making."""

    def __init__(self, rng):
        self.rng, self.values = rng, {}

    def exactly(self, value):
        name = alphabet.ascii_lowercase[len(self.values)]
        self.values[name] = value
        return name

    def of(self, make):
        return self.exactly((make if self.rng.random() < 0.85 else anything)(self.rng))

    def arguments(self, parameters, required=0):
        """`parameters` are (name or None, maker). Now and then there is one too few or too many."""
        rng = self.rng
        count = rng.randint(min(required, len(parameters)), len(parameters))
        if rng.random() < 0.03:
            count, parameters = rng.choice([0, 9]), parameters + [(None, small)]
        by_position = count if not all(name for name, _ in parameters) else rng.randint(0, count)
        named = [parameter for at, parameter in enumerate(parameters)
                 if at >= by_position and parameter[0] and (at < required or rng.random() < 0.4)]
        return ", ".join([self.of(make) for _, make in parameters[:by_position]] +
                         [f"{name}={self.of(make)}" for name, make in named])

    def arguments_for(self, function):
        """What follows the subject of a filter or a test."""
        try:
            found = list(inspect.signature(function).parameters.values())
        except ValueError:
            return ""
        found = [p for p in found if p.name not in ("environment", "env", "eval_ctx", "context")]
        parameters = [(p.name if p.kind == p.POSITIONAL_OR_KEYWORD else None,
                       look_up(PARAMETERS, p.name, anything)) for p in found[1:]]
        return self.arguments(parameters, sum(p.default is p.empty for p in found[1:]))


HIGHER = ["map", "select", "reject", "selectattr", "rejectattr"]
FILTERS = sorted(JINJA.filters.keys() - {*HIGHER, "format", "random"})
TESTS = sorted(JINJA.tests.keys() - {"sameas"})


def filter_(use):
    name = use.rng.choice(FILTERS)
    subject = use.of(look_up(SUBJECTS, name, anything))
    return f"{subject}|{name}({use.arguments_for(JINJA.filters[name])})"


def test(use):
    name = use.rng.choice([name for name in TESTS if name.isalpha()] + ["sameas"])
    subject = use.of(look_up(SUBJECTS, name, anything))
    if name == "sameas":
        return f"{subject} is sameas {use.rng.choice(['none', 'true', 'false'])}"
    return f"{subject} is {name}({use.arguments_for(JINJA.tests[name])})"


def higher_filter(use):
    name, subject = use.rng.choice(HIGHER), use.of(listed)
    if name == "map" and use.rng.random() < 0.4:
        default = f", default={use.of(anything)}" if use.rng.random() < 0.5 else ""
        return f"{subject}|map(attribute={use.of(path)}{default})"
    first = use.of(path) + ", " if name.endswith("attr") else ""
    if use.rng.random() < 0.15:
        return f"{subject}|{name}({first})"
    names, table = (FILTERS, JINJA.filters) if name == "map" else (TESTS, JINJA.tests)
    applied = use.rng.choice(names)
    return f"{subject}|{name}({first}'{applied}', {use.arguments_for(table[applied])})"


def operator(use):
    sign = use.rng.choice([*"+-*/%~<>", "//", "**", "==", "!=", "<=", ">=", "in", "not in", "and",
                           "or"])
    make = use.rng.choice([number, anything, text, sequence])
    if sign in ("*", "**") and make is number:
        return f"{use.exactly(number(use.rng))} {sign} {use.exactly(small(use.rng))}"
    if use.rng.random() < 0.1:
        return use.rng.choice(["-", "+", "not "]) + use.of(make)
    return f"{use.of(make)} {sign} {use.of(make)}"


def subscript(use):
    subject = use.of(either(sequence, text))
    if use.rng.random() < 0.4:
        return f"{subject}[{use.of(either(small, key))}]"
    bounds = [use.of(small) if use.rng.random() < 0.6 else "" for _ in range(3)]
    return f"{subject}[{':'.join(bounds)}]"


def method(use):
    make, kind = use.rng.choice([(text, Markup)] * 6 + [(samples.items, list), (mapping, dict),
                                (sequence, range), (small, int), (samples.real, float)])
    name = use.rng.choice([name for name in dir(kind) if not name.startswith("_")])
    subject = use.of(make)
    if not callable(getattr(kind, name)):
        return f"{subject}.{name}"
    parameters = [p if isinstance(p, tuple) else (None, p) for p in look_up(METHODS, name, [])]
    return f"{subject}.{name}({use.arguments(parameters, 1)})"


def maybe(rng, *choices):
    return rng.choice(choices) if rng.random() < 0.35 else ""


def percent_format(use):
    rng = use.rng
    field = "".join([join(rng, "-+ #0", 2), maybe(rng, "1", "8", "12", "*"),
                     maybe(rng, ".", ".0", ".2", ".17", ".*"),
                     rng.choice("sssraddiuoxXeEffFgGc%y")])
    values = [use.exactly(small(rng)) for _ in range(field.count("*"))]
    values.append(use.of(text if field[-1] in "sra" else number))
    pattern, operand = rng.choice([(f"<%{field}>", ", ".join(values) + ","),
                                   (f"%(k){field} 100%%", f"k={values[-1]}")])
    pattern = use.exactly(text(rng, lambda rng: pattern))
    return rng.choice([f"{pattern}|format({operand})",
                       f"{pattern} % {'dict' if '=' in operand else ''}({operand})"])


def brace_format(use):
    rng = use.rng
    spec = "".join([maybe(rng, *"<>^=", "*<", "é^", "0=", "<>"), maybe(rng, *"+- "),
                    maybe(rng, "z", "#", "#"), maybe(rng, "0"), maybe(rng, "1", "9", "14", "{w}"),
                    maybe(rng, ",", "_"), maybe(rng, ".0", ".1", ".3", ".16"),
                    rng.choice([*"sbdoxXneEfFgG%", *[""] * 8])])
    field = rng.choice(["", "", "0", "k"]) + maybe(rng, "", "", "!r", "!s", "!a")
    pattern = f"{{{{{{{field}:{spec}}}}}}}"
    if rng.random() < 0.25:
        pattern = join(rng, ["{", "}", "{}", "{0}", "{k}", "{0[0]}", "{k[a]}", "{0.real}", "{1}",
                             "{0!r}", ":", "!", "[", "]", ".", "0", "<"], 4)
    value = use.of(either(number, number, text))
    pattern = use.exactly(text(rng, lambda rng: pattern))
    return f"{pattern}.format({value}, k={value}, w={use.exactly(small(rng))})"


def function(use):
    return use.rng.choice([
        lambda: f"range({use.exactly(small(use.rng))}, {use.arguments([(None, small)] * 2)})",
        lambda: f"dict({use.arguments([(None, either(mapping, sequence))])})",
        lambda: f"dict({use.of(mapping)}, a={use.of(anything)})",
        lambda: f"[{use.exactly(text(use.rng))}.encode()[1::2], a.encode(), a.encode()]|unique",
        lambda: f"cycler({use.arguments([(None, anything)] * 2)}).next()",
        lambda: f"joiner({use.arguments([('sep', anything)])})()",
    ])()


def date(use):
    rng = use.rng
    first = rng.choice(list(samples.DATES))
    a = use.exactly(first)
    b = use.exactly(rng.choice([other for other in samples.DATES if type(other) is type(first)]))
    pattern = use.exactly(join(rng, [f"%{c} " for c in "aAbBdHIjmMpSUwWyYfGuVeFT%"] + ["%-d"], 4))
    return rng.choice([
        f"{a}.strftime({pattern})", f"'{{:%Y %d}} {{}}'.format({a}, {b})", f"{a} < {b}",
        f"{a}.{rng.choice(['isoformat', 'weekday', 'isoweekday', 'toordinal', 'ctime'])}()",
        f"{a}.isocalendar()|list", f"{a}.replace(day={use.exactly(small(rng))}, year=2023)",
        f"{a}.{rng.choice(['year', 'month', 'day'])}", f"[{a}, {b}]|sort", f"{a} - {b}",
        f"({a} - {b}).days", f"({a} - {b}).total_seconds()", f"{a} + ({a} - {b})",
        f"{b} - ({a} - {b})", f"({a} - {b}) > ({b} - {a})", f"({a} - {b}) + ({a} - {b})",
        f"({a} - {b})|abs", f"-({a} - {b})", f"({a} - {b}) // {use.exactly(small(rng))}",
        f"2.5 * ({a} - {b}) / 2", f"({a} - {b}) {rng.choice(['/', '//', '%'])} (({b} - {a}) // 7)",
        f"[{a} - {b}, {b} - {a}, {a} - {b}]|unique",
    ])


def chain(use):
    """One filter's result as another's subject."""
    name = use.rng.choice(FILTERS)
    first = use.rng.choice([filter_, higher_filter, subscript])(use)
    return f"({first})|{name}({use.arguments_for(JINJA.filters[name])})"


def history(use):
    """Lists, strings or dicts are made from each other and changed. Each must keep its own."""
    rng = use.rng
    start, steps = rng.choice([
        ([1, 2, 3], ["a.append(X + [N])", "a.append([N] + X)", "a.append(X + Y)", "a.append(X[1:])",
                     "a.append(X[:-1])", "a.append(X[:])", "X.append(N)", "X.insert(1, N)",
                     "X and X.pop()", "X and X.pop(0)", "X.reverse()", "X.sort()", "X.extend(Y)"]),
        ("é" * 70, ["a.append(X ~ N)", "a.append(N ~ X)", "a.append(N ~ X ~ '<')",
                    "a.append(X[1:])", "a.append(X[:-1])", "a.append(X|safe)",
                    "a.append(X + '&')"]),
        (dict.fromkeys(range(7)), ["a.append(X.copy())", "X.pop(N, 0)", "X and X.popitem()",
                                   "X.update(X.fromkeys(range(N), N))", "X.setdefault('kN', N)",
                                   "X.get(N)", "'kN' in X", "X == Y"]),
    ])
    use.exactly([start] * 2)
    parts = (rng.choice(steps).replace("X", rng.choice(["a[-1]", "a[-1]", "a[-2]", "a[0]"]))
             .replace("Y", "a[-2]").replace("N", str(rng.randint(0, 40))) for _ in range(24))
    return f"[{', '.join(parts)}]"


KINDS = [history] + 8 * ([filter_] * 6 + [method] * 4 + [operator] * 2 + [
    test, higher_filter, subscript, percent_format, brace_format, function, date, chain])
