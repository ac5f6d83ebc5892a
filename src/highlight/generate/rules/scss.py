"""SCSS. Pygments' rules take most declarations for selectors."""
from pygments.lexer import RegexLexer, bygroups, include
from pygments.token import (Comment, Keyword, Name, Number, Operator, Punctuation, String, Text,
                            Whitespace)

# What follows the colon of a declaration, but not that of `a:hover {`.
VALUE_AHEAD = r"(?=\s|(?:[^{};#]|#\{[^{}]*\}|#)*[;}])"


class ScssLexer(RegexLexer):
    aliases = ["scss"]
    tokens = {
        "root": [
            include("anywhere"),
            (r"(@(?:mixin|include|function))(\s+)([\w.-]+)",
             bygroups(Keyword, Whitespace, Name.Function), "value"),
            (r"@(?:extend|at-root)\b", Keyword),
            (r"@[\w-]+", Keyword, "value"),
            (r"\$[\w-]+", Name.Variable, "value"),
            (rf"([\w-]+)([ \t]*)(:){VALUE_AHEAD}",
             bygroups(Keyword, Whitespace, Punctuation), "value"),
            (r"[.%][\w-]+", Name.Class),
            (r"#[\w-]+", Name.Namespace),
            (r"::?[\w-]+", Name.Decorator),
            (r"&[\w-]*", Keyword),
            (r"[0-9][\w.]*%?", Number),
            (r"[\w-]+", Name.Tag),
            (r":", Punctuation, "value"),
            (r"[{}()\[\];,]", Punctuation),
            (r"\S", Operator),
        ],
        "value": [
            include("anywhere"),
            (r"[;{}]", Punctuation, "#pop"),
            (r"\$[\w-]+", Name.Variable),
            (r"![a-z]+", Comment.Preproc),
            (r"#[0-9a-fA-F]+", Number.Hex),
            (r"(-?(?:[0-9]+(?:\.[0-9]+)?|\.[0-9]+))([a-zA-Z]+|%)?", bygroups(Number, Keyword.Type)),
            (r"(url)(\()([^\s\"'$#()][^\s()]*)(\))",
             bygroups(Name.Builtin, Punctuation, String.Other, Punctuation)),
            (r"[\w-]+(?=\()", Name.Builtin),
            (r"(?:and|as|from|if|in|not|or|through|to|with)(?![\w-])", Operator.Word),
            (r"-*\w[\w-]*", Keyword.Constant),
            (r"[()\[\]:,.]", Punctuation),
            (r"\S", Operator),
        ],
        "interpolation": [
            (r"\}", String.Interpol, "#pop"),
            include("value"),
        ],
        "anywhere": [
            (r"\s+", Whitespace),
            (r"//.*", Comment.Single),
            (r"/\*[\s\S]*?(?:\*/|\Z)", Comment.Multiline),
            (r"#\{", String.Interpol, "interpolation"),
            (r'"(?:[^"\\\n]|\\.)*"?', String.Double),
            (r"'(?:[^'\\\n]|\\.)*'?", String.Single),
            (r"\\.", Text),
        ],
    }
