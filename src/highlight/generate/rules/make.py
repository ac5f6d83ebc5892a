"""Makefiles. Recipes are read as shell, with make's variables cut out of them."""
from pygments.lexer import DelegatingLexer, RegexLexer, bygroups, include, using
from pygments.lexers.shell import BashLexer
from pygments.token import (Comment, Keyword, Name, Operator, Other, Punctuation, String, Text,
                            Whitespace)

REST_OF_LINE = r"(?:[^\\\n]|\\[\s\S])*"
REFERENCES = [
    (r"\$[({]", Keyword, "reference"),
    (r"\$[@<^*?%+|\w]", Name.Variable),
]
INSIDE_REFERENCE = [
    (r"[)}]", Keyword, "#pop"),
    (r"(?<=\$[({])[a-z-]+(?=[ \t])", Name.Builtin),
    (r"(?<=\$[({])[^\s:#=$(){}]+", Name.Variable),
    *REFERENCES,
    (r"[({]", Text, "brackets"),
    (r"[^$(){}\\\n]+|\\[\s\S]|\$\$?", Text),
]
REFERENCE_STATES = {
    "reference": INSIDE_REFERENCE,
    "brackets": [(r"[)}]", Text, "#pop"), include("reference")],
}


class VariablesLexer(RegexLexer):
    tokens = {
        "root": [
            (r"\A[@+-]+", Operator),
            (r"(\$)(\$)", bygroups(Name.Variable, Other)),
            *REFERENCES,
            (r"[^$]+|\$", Other),
        ],
        **REFERENCE_STATES,
    }


class RecipeLexer(DelegatingLexer):
    def __init__(self) -> None:
        super().__init__(BashLexer, VariablesLexer)


class MakefileLexer(RegexLexer):
    aliases = ["make"]
    tokens = {
        "root": [
            (r"^([ \t]*)(#.*)", bygroups(Whitespace, Comment)),
            (r"^( *)(-?include|sinclude|ifn?eq|ifn?def|else(?: +ifn?(?:eq|def))?|endif|vpath)"
             r"(?=[\s(])",
             bygroups(Whitespace, Comment.Preproc), "value"),
            (r"(define)([ \t]+)(\S+)(.*\n)((?:.*\n)*?)(endef)\b",
             bygroups(Keyword, Whitespace, Name.Variable, Operator, using(RecipeLexer), Keyword)),
            # Recipes on the web have often lost their tabs.
            (rf"^(\t[ \t]*| +(?![ \t]|[\w.-]+[ \t]*[:+?!]*=))({REST_OF_LINE}\n?)",
             bygroups(Whitespace, using(RecipeLexer))),
            (r"[ \t]+|\n", Whitespace),
            (r"(?:export|unexport|override|private|undefine)(?=\s)", Keyword),
            (r"([^\s:#=+?!]+)([ \t]*)((?::{1,3}|[+?!])?=)",
             bygroups(Name.Variable, Whitespace, Operator), "value"),
            (r"((?:[^:#=$\n]|\$[({][^)}\n]*[)}])+)(::?)",
             bygroups(Name.Function, Operator), "value"),
            (r"", Text, "value"),
        ],
        "value": [
            (r"\n", Whitespace, "#pop"),
            (r"#.*", Comment),
            *REFERENCES,
            (r"\"[^\"$\n]*\"|'[^'$\n]*'", String),
            (r"\\\n", String.Escape),
            (r"[|;]", Punctuation),
            (r"[^$#\\\"'|;\n]+|\\.|\$\$|.", Text),
        ],
        **REFERENCE_STATES,
    }
