"""Languages for data: JSON, YAML, TOML and GraphQL."""
from pygments.lexer import RegexLexer, bygroups, include
from pygments.token import (Comment, Keyword, Literal, Name, Number, Operator, Punctuation, String,
                            Text, Whitespace)

DOUBLE_QUOTED = r'"(?:[^"\\\n]|\\.)*"'


class JsonLexer(RegexLexer):
    """Also takes what examples and JSON5 add: comments, bare keys, single quotes and `...`."""
    aliases = ["json"]
    tokens = {"root": [
        (r"\s+", Whitespace),
        (r"[\[\]{},:]+", Punctuation),
        (DOUBLE_QUOTED + r"(?=\s*:)", Name.Tag),
        (r'"(?:[^"\\\n]|\\.)*"?', String.Double),
        (r"(?:'(?:[^'\\\n]|\\.)*'|[A-Za-z_$][\w$]*)(?=[ \t]*:)", Name.Tag),
        (r"'(?:[^'\\\n]|\\.)*'?", String.Single),
        (r"[-+]?0[xX][0-9a-fA-F]+", Number.Hex),
        (r"[-+]?[0-9]+(?:\.[0-9]+(?:[eE][-+]?[0-9]+)?|[eE][-+]?[0-9]+)", Number.Float),
        (r"[-+]?[0-9]+", Number.Integer),
        (r"(?:true|false|null|NaN|Infinity)\b", Keyword.Constant),
        (r"//.*", Comment.Single),
        (r"/\*[\s\S]*?(?:\*/|\Z)", Comment.Multiline),
        (r"\w+|.", Text),
    ]}


def scalars(stops: str) -> list[tuple[str, object]]:
    """The rules for keys and values without quotes, which also end at the characters `stops`."""
    part = rf"(?:[^\s:{stops}]+(?![^\s:{stops}])|:(?![\s{stops}]))"
    plain = rf"{part}(?:{part}|[ \t]+(?=[^\s#]){part})*"
    end = rf"(?=[ \t]*(?:[\n{stops}]|\Z)|[ \t]+#)"
    decimal = r"(?:[0-9]+(?:\.[0-9]*)?|\.[0-9]+)(?:[eE][-+]?[0-9]+)?"
    return [
        (rf"{plain}(?=[ \t]*:(?:[\s{stops}]|\Z))", Name.Tag),
        (rf"(?:true|True|TRUE|false|False|FALSE|null|Null|NULL|~){end}", Keyword.Constant),
        (rf"[-+]?(?:0x[0-9a-fA-F]+|0o[0-7]+|{decimal}|\.inf|\.nan){end}", Number),
        (plain, Literal),
    ]


class YamlLexer(RegexLexer):
    aliases = ["yaml"]
    tokens = {
        "root": [
            (r"^(?:---|\.\.\.)(?=\s)", Name.Namespace),
            (r"^%.*", Comment.Preproc),
            (r"[-?:](?=\s)", Punctuation),
            # A block of text goes on while lines are indented at least as far as its first.
            (r"([|>][-+0-9]*)([ \t]*)(#.*)?(\n(?: *\n)*( +)\S.*(?:\n(?: *\n)*\5.*)*|$)",
             bygroups(Punctuation, Whitespace, Comment.Single, String)),
            include("any node"),
            *scalars(""),
        ],
        "flow": [
            (r"[\]}]", Punctuation, "#pop"),
            (r",|[?:](?=[\s,\[\]{}])|(?<=[\"']):", Punctuation),
            include("any node"),
            *scalars(r",\[\]{}"),
        ],
        "any node": [
            (r"\s+", Whitespace),
            (r"#.*", Comment.Single),
            (r"[\[{]", Punctuation, "flow"),
            (r"&[^\s,\[\]{}]+", Name.Label),
            (r"\*[^\s,\[\]{}]+", Name.Variable),
            (r"!(?:<[^\s>]*>|[^\s,\[\]{}]*)", Keyword.Type),
            (rf"(?:{DOUBLE_QUOTED}|'(?:[^'\n]|'')*')(?=[ \t]*:)", Name.Tag),
            (r'"(?:[^"\\]|\\[\s\S])*"?', String),
            (r"'(?:[^']|'')*'?", String),
        ],
    }


class TOMLLexer(RegexLexer):
    """Older versions of Pygments misread strings of several lines, and arrays in arrays."""
    aliases = ["toml"]
    tokens = {
        "root": [
            (rf"\[\[?(?:[^\]\"'\n]|{DOUBLE_QUOTED}|'[^'\n]*')*\]\]?", Keyword),
            (r"(=)([ \t]*)(\[)", bygroups(Operator, Whitespace, Punctuation), "array"),
            include("any value"),
        ],
        "array": [
            (r"\[", Punctuation, "#push"),
            (r"\]", Punctuation, "#pop"),
            include("any value"),
        ],
        "any value": [
            (r"\s+", Whitespace),
            (r"#.*", Comment.Single),
            (r'"""(?:[^\\]|\\[\s\S])*?(?:"{3,5}|\Z)', String),
            (r"'''[\s\S]*?(?:'{3,5}|\Z)", String),
            (rf"{DOUBLE_QUOTED}?|'[^'\n]*'?", String),
            (r"[\w-]+(?=[ \t]*=)", Name),
            (r"(?:true|false)\b", Keyword.Constant),
            (r"[-+]?(?:[0-9_]+(?:\.[0-9_]+|(?=[eE]))(?:[eE][-+]?[0-9_]+)?|inf|nan)\b",
             Number.Float),
            # Dates and times too.
            (r"[-+]?[0-9][\w:.+-]*", Number.Integer),
            (r"[\w-]+", Name),
            (r"=", Operator),
            (r"[.,{}]", Punctuation),
        ],
    }


class GraphQLLexer(RegexLexer):
    aliases = ["graphql", "gql"]
    tokens = {"root": [
        (r"\s+", Whitespace),
        (r"#.*", Comment.Single),
        (rf'"""[\s\S]*?(?:"""|\Z)|{DOUBLE_QUOTED}?', String),
        (r"(?:directive|enum|extend|fragment|implements|input|interface|mutation|on|query|scalar"
         r"|schema|subscription|type|union)\b(?=[ \t]+[\w@{])", Keyword),
        (r"(?:true|false|null)\b", Keyword.Constant),
        (r"-?[0-9]+(?:\.[0-9]+)?(?:[eE][-+]?[0-9]+)?", Number),
        (r"\$\w+", Name.Variable),
        (r"@\w+", Name.Decorator),
        (r"[A-Z]\w*", Name.Class),
        (r"\w+", Name),
        (r"[!=|&]|\.\.\.", Operator),
        (r"[()\[\]{}:,]", Punctuation),
    ]}
