"""Makes templates and data from a seed. Few names are in play, so they collide all the time."""
import random
import re

from judges import MAIN, Input

NAMES = ["a", "b", "c", "x"]
MACROS = ["m", "n"]
BLOCKS = ["p", "q", "r"]
LITERALS = ["0", "1", "2", "'<'", "'s'", "''", "none", "true", "false", "'&b'", "1.5"]
SEQUENCES = ["[]", "[1]", "[1, 2, 3]", "(0, '<')", "'h<'", "range(3)", "rows", "{'k': 1, 'j': 2}"]
LOOP_READS = ["index", "index0", "first", "last", "length", "revindex", "revindex0", "depth",
              "depth0", "previtem", "nextitem", "cycle('<', 2)", "changed(a)"]
FILTERS = ["safe", "e", "string", "upper", "trim", "default('<d')", "forceescape", "first",
           "replace('s', '<')", "join('&')", "center(5)"]
TESTS = ["defined", "undefined", "string", "escaped", "none", "callable", "not number"]
SWITCHES = ["true", "false", "not a", "1 < 2"]


class Chooser(random.Random):
    def maybe(self, text, chance=0.3):
        return text if self.random() < chance else ""

    def pick(self, weighted):
        """Calls one of {function: weight}."""
        return self.choices(list(weighted), list(weighted.values()))[0]()


class Writer(Chooser):
    """Writes one template, which may use the `later` ones. So none can reach itself."""

    def begin(self, later):
        self.later, self.blocks = later, self.sample(BLOCKS, len(BLOCKS))
        self.depth, self.inside, self.callable = 0, [], list(MACROS)

    def name(self):
        return self.choice(NAMES)

    def two_names(self):
        return ", ".join(self.sample(NAMES, 2))

    def other(self):
        return repr(self.choice(self.later))

    # ---- Expressions ----

    def arguments(self):
        return ", ".join([self.atom() for _ in range(self.choice([0, 0, 1, 1, 2]))]
                         + [f"{self.name()}={self.atom()}"] * (self.random() < 0.15))

    def guarded(self, callee, call):
        return call if self.random() < 0.03 else f"({call} if {callee} is defined else '-')"

    def call(self):
        if not self.callable:
            return self.name()
        callee = self.maybe("lib.") + self.choice(self.callable)
        call = self.guarded(callee, f"{callee}({self.arguments()})")
        return self.guarded("lib", call) if "." in callee else call

    def special(self):
        found = ["ns.v", "ns.v"]
        if "for" in self.inside:
            found += [self.guarded("loop", "loop." + self.choice(LOOP_READS))] * 4
        if "macro" in self.inside:
            found += ["varargs", "kwargs", self.guarded("caller", "caller()")] * 2
        if "block" in self.inside:
            found += [self.guarded("super", "super()")] * 3
        return self.choice(found)

    def atom(self):
        return self.pick({self.name: 6, lambda: self.choice(LITERALS): 2, self.special: 3})

    def expression(self, depth=2):
        def part():
            return self.expression(depth - 1)

        if depth == 0:
            return self.atom()
        return self.pick({
            self.atom: 10,
            self.call: 3,
            lambda: f"({self.name()} ~ {part()} ~ {part()})": 2,
            lambda: f"({self.name()} ~ {part()})|{self.choice(FILTERS)}": 2,
            lambda: f"({self.name()} {self.choice(['and', 'or', '==', '!='])} {part()})": 1,
            lambda: f"({part()} if {self.name()}{self.maybe(' else ' + part(), 0.8)})": 1,
            lambda: f"({self.name()} is {self.choice(TESTS)})": 1,
            lambda: f"[{part()}, {self.name()}]": 0.5,
            lambda: f"(not {part()})": 0.5,
            lambda: self.guarded("lib", self.choice(["lib", f"lib.{self.name()}"])): 0.5,
        })

    # ---- Statements ----

    def body(self, *inside):
        before = self.inside
        self.depth, self.inside = self.depth + 1, [*before, *inside]
        text = "".join(self.statement() for _ in range(self.randint(1, max(2, 7 - 2 * self.depth))))
        self.depth, self.inside = self.depth - 1, before
        return text

    def tag(self, opening, *inside):
        word = opening.split()[0].split("(")[0]
        return f"{{% {opening} %}}{self.body(word, *inside)}{{% end{word} %}}"

    def if_tag(self):
        text = f"{{% if {self.expression(1)} %}}{self.body()}"
        for _ in range(self.choice([0, 0, 1, 2])):
            text += f"{{% elif {self.expression(1)} %}}{self.body()}"
        return text + ("{% else %}" + self.body() if self.random() < 0.5 else "") + "{% endif %}"

    def for_tag(self):
        test, name = self.maybe(f" if {self.expression(1)}"), self.name()
        if self.random() < 0.15:
            head, more = f"{name} in tree{test} recursive", f"({{{{ loop({name}.below) }}}})"
        elif self.random() < 0.15:
            head, more = f"{self.two_names()} in [(1, '<'), ('', 2)]{test}", ""
        else:
            head, more = f"{name} in {self.choice(SEQUENCES)}{test}", ""
        text = f"{{% for {head} %}}{more}{self.body('for')}"
        return text + ("{% else %}" + self.body("else") if self.random() < 0.3 else "") + \
            "{% endfor %}"

    def loop_control(self):
        barriers = [word for word in self.inside if word in ("for", "else", "macro", "block")]
        if barriers[-1:] != ["for"]:
            return ""
        control = self.choice(["break", "continue"])
        return f"{{% if {self.expression(1)} %}}{{% {control} %}}{{% endif %}}"

    def parameters(self):
        names = self.sample(NAMES, self.choice([0, 1, 2, 2, 3]))
        required = self.randint(0, len(names))
        return ", ".join(names[:required] + [f"{name}={self.atom()}" for name in names[required:]])

    def macro(self):
        if not self.callable:
            return ""
        before, name = self.callable, self.choice(self.callable)
        self.callable = MACROS[MACROS.index(name) + 1:]
        takes_more = self.maybe("{% do varargs, kwargs, caller %}", 0.9)
        text = f"{{% macro {name}({self.parameters()}) %}}{takes_more}{self.body('macro')}"
        self.callable = before
        return text + "{% endmacro %}"

    def call_tag(self):
        if not self.callable:
            return ""
        name, parameters = self.choice(self.callable), self.maybe(f"({self.parameters()})")
        tag = self.tag(f"call{parameters} {name}({self.arguments()})", "macro")
        return f"{{% if {name} is defined %}}{tag}{{% endif %}}"

    def block(self):
        if not self.blocks or self.is_buffered():
            return ""
        name = self.blocks.pop()
        again = self.maybe(f"{{{{ self.{name}() }}}}", 0.2 * ("block" not in self.inside))
        return self.tag(f"block {name}{self.maybe(' scoped')}") + again

    def is_buffered(self):
        return bool({"macro", "set", "filter"} & set(self.inside))

    def include(self):
        if not self.later:
            return ""
        names = self.choice([self.other(), self.other(), f"['absent', {self.other()}]",
                             "'absent' ignore missing"])
        # Jinja prints one without context past any tag or recursive loop that should capture it.
        is_direct = not self.is_buffered() and not {"for", "else"} & set(self.inside)
        return f"{{% include {names}{self.maybe(' without context', 0.2 * is_direct)} %}}"

    def import_tag(self):
        if not self.later:
            return ""
        context = self.maybe(" with context", 0.5)
        return self.choice([
            f"{{% import {self.other()} as lib{context} %}}",
            f"{{% from {self.other()} import m, n{context} %}}",
            f"{{% from {self.other()} import {self.name()} as {self.name()}{context} %}}"])

    def statement(self):
        choices = {
            lambda: self.choice("<.,;:"): 2,
            lambda: f"{{{{ {self.expression()} }}}}": 8,
            lambda: f"{{% set {self.name()} = {self.expression()} %}}": 4,
            lambda: f"{{% set {self.two_names()} = {self.atom()}, {self.atom()} %}}": 0.5,
            lambda: f"{{% set ns.v = {self.expression(1)} %}}": 1,
            self.loop_control: 1, self.include: 1, self.import_tag: 1}
        if self.depth < 4:
            choices.update({
                self.if_tag: 3, self.for_tag: 3, self.macro: 3, self.call_tag: 1, self.block: 3,
                lambda: self.tag(f"with {self.name()} = {self.expression(1)}"): 1,
                lambda: self.tag(f"set {self.name()}{self.maybe('|' + self.choice(FILTERS))}"): 1,
                lambda: self.tag(f"filter {self.choice(FILTERS[:-4])}"): 0.5,
                lambda: self.tag(f"autoescape {self.choice(SWITCHES)}"): 1})
        return self.pick(choices)

    def template(self, later):
        self.begin(later)
        text = "{% set ns = namespace(v=0) %}" + self.maybe("{% set a = 'own' %}")
        if later and self.random() < 0.4:
            extends = f"{{% extends {self.other()} %}}"
            text += self.body() if self.random() < 0.2 else ""
            text += self.choice([extends, extends, f"{{% if b %}}{extends}{{% endif %}}"])
        return text + self.body() + self.body()


def structure(seed):
    """Scoping, inheritance, imports, macros, loops and escaping."""
    writer = Writer(seed)
    names = [MAIN, "t1", "t2", "t3"][:writer.randint(1, 4)]
    templates = {name: writer.template(names[i + 1:]) for i, name in enumerate(names)}
    data = {name: writer.choice([name.upper(), "<" + name, 0, 7, [1, "<"], None])
            for name in NAMES if writer.random() < 0.7}
    data["rows"] = [1, "<", 1, 1]
    data["tree"] = [{"below": [{"below": []}, {"below": []}]}, {"below": []}]
    options = {"autoescape": writer.random() < 0.8,
               "undefined": writer.choice(["default"] * 8 + ["chainable", "strict"])}
    return Input(templates, data, options)


DELIMITERS = [["{%", "%}", "{{", "}}", "{#", "#}"]] * 4 + [
    ["<%", "%>", "<%=", "%>", "<%#", "%>"], ["<!--", "-->", "${", "}", "<!--#", "-->"],
    ["<?", "?>", "<?=", "?>", "<!--", "-->"]]
SPACES = [" ", "  ", "\n", "\n", "\n\n", "\t", "\r\n", "\r", "\n  ", "\u00a0", "\x0b", "\x0c"]


class Spacer(Chooser):
    """Writes tags with every kind of white space and sign around them."""

    def begin(self):
        self.marks = self.choice(DELIMITERS)
        keys = [f"{kind}_{end}_string" for kind in ("block", "variable", "comment")
                for end in ("start", "end")]
        self.options = dict(zip(keys, self.marks))
        for key in ("trim_blocks", "lstrip_blocks", "keep_trailing_newline", "trans_trimmed",
                    "newstyle_gettext"):
            self.options[key] = self.random() < 0.5
        self.options["newline_sequence"] = self.choice(["\n"] * 4 + ["\r\n", "\r"])
        if self.random() < 0.4:
            self.options["line_statement_prefix"] = self.choice(["#", "%"])
        if self.random() < 0.4:
            self.options["line_comment_prefix"] = self.choice(["##", "//"])

    def space(self):
        return "".join(self.choices(SPACES, k=self.choice([0, 1, 1, 2, 3])))

    def wrap(self, kind, inside, closing_signs=("", "", "-", "+")):
        start, end = self.marks[2 * kind:2 * kind + 2]
        return "".join([self.space(), start, self.choice(["", "", "-", "+"]), self.space(), inside,
                        self.space(), self.choice(closing_signs), end, self.space()])

    def tag(self, inside):
        prefix = self.options.get("line_statement_prefix")
        if prefix and self.random() < 0.5:
            return f"\n{self.maybe('  ')}{prefix} {inside}{self.maybe(' ')}\n{self.space()}"
        return self.wrap(0, inside)

    def text(self):
        return self.space() + self.choice(["t", "é", "%", "-", "}", "u v", "100%"]) + self.space()

    def output(self, inside):
        return self.wrap(1, inside, ("", "-"))

    def trans(self):
        def message():
            return "".join(self.choice([self.text, lambda: self.output(self.choice("an"))])()
                           for _ in range(self.randint(1, 3)))

        head = "trans" + self.maybe(" 'menu'") + self.choice(["", " trimmed", " notrimmed"])
        head += self.choice(["", " n", " n=2, a", " num=1", " a=n|string"])
        plural = self.maybe(self.tag("pluralize") + message())
        return self.tag(head) + message() + plural + self.tag("endtrans")

    def pieces(self, depth):
        def nested(opening, closing):
            return self.tag(opening) + self.pieces(depth - 1) + self.tag(closing) if depth else ""

        return "".join(self.pick({
            self.text: 4,
            lambda: self.output(self.choice(["a", "'s\n t'", "{'k': {'j': 1}}", "[1,\n 2]"])): 2,
            lambda: self.wrap(2, self.choice(["", "note", "-", self.marks[0]])): 2,
            lambda: f"{self.space()}{self.options.get('line_comment_prefix', '')} note\n": 1,
            lambda: self.wrap(0, "raw", ("", "-")) + self.text() + self.maybe(self.output("a"))
            + self.wrap(0, "endraw"): 1,
            lambda: nested("if n" + self.maybe(":"), "endif"): 2,
            lambda: nested("for i in [1,\n 2]", "endfor"): 1,
            self.trans: 1,
        }) for _ in range(self.randint(1, 4)))


def spacing(seed):
    """White space, delimiters, line statements, `raw` and `trans`."""
    spacer = Spacer(seed)
    spacer.begin()
    # Quoin reads CR CR LF, which comes of converting a file twice, as one line end.
    text = re.sub("\r+\n", "\r\n", spacer.pieces(2))
    return Input({MAIN: text}, {"a": "<", "n": spacer.randint(1, 2)}, spacer.options)


WORDS = ["a", "b", "s", "l", "d", "k", "u", "a", "b", "s", "l"]
OPERATORS = ["+", "-", "*", "//", "%", "/", "~", "==", "!=", "<", ">=", " in ", " not in ", " and ",
             " or ", " if a else ", " if b ", ","]


def grammar(seed):
    """Precedence, and expressions and tags that are a token away from valid ones."""
    chooser = Chooser(seed)

    def term(depth):
        inner = chain(depth - 1) if depth else chooser.choice(WORDS)
        return [*chooser.choice([[]] * 8 + [["-"], ["+"], [" not "]]), *chooser.choice(
            [[chooser.choice(WORDS)]] * 6 + [["a", "**", "b"], ["(", *inner, ")"],
                                             ["[", *inner, "]"], ["dict(k=", *inner, ")"]]),
            *chooser.choice([[]] * 8 + [["|string"], [" is odd"], [" is not ", "none"],
                                        [" is eq ", "a"], [".", "k"], [".", "0"],
                                        ["[", "b", ":", "]"], ["|default", "(", "b", ")"]])]

    def chain(depth):
        tokens = term(depth)
        for _ in range(chooser.randint(0, 2)):
            tokens += [chooser.choice(OPERATORS), *term(depth)]
        return tokens

    start, end = chooser.choice([("{{", "}}")] * 4 + [
        ("{% set v = ", "%}{{ v }}"), ("{% if ", "%}y{% endif %}"), ("{% print ", "%}"),
        ("{% for v in ", "%}{{ v }}{% endfor %}"), ("{% with v = ", "%}{{ v }}{% endwith %}")])
    tokens = chain(1)
    if chooser.random() < 0.3:
        tokens[chooser.randrange(len(tokens))] = chooser.choice(["", *tokens, *"(),:=."])
    data = {"a": chooser.randint(0, 3), "b": chooser.randint(1, 2), "s": "x<", "l": [1, 2],
            "d": {"k": 2}, "k": 1.5}
    return Input({MAIN: f"{start} {''.join(tokens)} {end}"}, data)


KINDS = [structure, spacing, grammar]
