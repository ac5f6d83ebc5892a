"""JSX, PHP as it is quoted, and HTTP."""
from typing import Any

from pygments.lexer import RegexLexer, bygroups, include, inherit, using
from pygments.lexers.html import HtmlLexer, XmlLexer
from pygments.lexers.javascript import JavascriptLexer, TypeScriptLexer
from pygments.lexers.php import PhpLexer
from pygments.lexers.templates import HtmlPhpLexer
from pygments.token import (Comment, Keyword, Literal, Name, Number, Operator, Punctuation, String,
                            Text, Whitespace)

from rules.data import JsonLexer


def with_elements() -> dict[str, list[Any]]:
    """An element can start wherever a regular expression can: that is, where a value is due."""
    opening = r"(<)([A-Za-z][\w.:-]*(?=[\s/>])(?! extends )|(?=>))"
    tag = bygroups(Punctuation, Name.Tag)
    return {
        "root": [
            ("^" + opening, tag, "tag"),
            (r"=>", Punctuation, "slashstartsregex"),
            inherit,
        ],
        "slashstartsregex": [(opening, tag, ("#pop", "tag")), inherit],
        "tag": [
            (r"\s+", Whitespace),
            (r"/>", Punctuation, "#pop"),
            (r">", Punctuation, ("#pop", "children")),
            (r"\{", Punctuation, ("expression", "slashstartsregex")),
            (r"//[^\n]*|/\*[\s\S]*?\*/", Comment),
            (r"[\w:-]+", Name.Attribute),
            (r"=", Operator),
            (r"\"[^\"]*\"|'[^']*'", String),
        ],
        "children": [
            (r"(</)([\w.:-]*)(\s*>)", bygroups(Punctuation, Name.Tag, Punctuation), "#pop"),
            (opening, tag, "tag"),
            (r"\{", Punctuation, ("expression", "slashstartsregex")),
            (r"&#?\w+;", Name.Entity),
            (r"[^<{&]+|[<&]", Text),
        ],
        "expression": [
            (r"\{", Punctuation, ("#push", "slashstartsregex")),
            (r"\}", Punctuation, "#pop"),
            include("root"),
        ],
    }


class JsxLexer(JavascriptLexer):
    aliases = ["jsx", "react"]
    filenames: list[str] = []
    tokens = with_elements()


class TsxLexer(TypeScriptLexer):
    aliases = ["tsx"]
    filenames: list[str] = []
    tokens = with_elements()


class PhpSnippetLexer(RegexLexer):
    """Pygments sees PHP only after `<?php`, which most examples leave out."""
    aliases = ["php", "php3", "php4", "php5"]
    tokens = {"root": [
        (r"(?=[\s\S]*?<\?(?:php|=))[\s\S]+", using(HtmlPhpLexer)),
        (r"[\s\S]+", using(PhpLexer, startinline=True)),
    ]}


class HttpLexer(RegexLexer):
    aliases = ["http"]
    tokens = {"root": [
        (r"(HTTP)(/)([0-9.]+)( +)([0-9]+)(.*\n?)",
         bygroups(Keyword.Reserved, Operator, Number, Whitespace, Number, Name.Exception)),
        (r"([A-Z]+)( +)(\S+)(?:( +)(HTTP)(/)([0-9.]+))?(.*\n?)",
         bygroups(Name.Function, Whitespace, Name.Namespace, Whitespace, Keyword.Reserved, Operator,
                  Number, Text)),
        (r"([\w-]+)(:)(.*\n?)", bygroups(Name.Attribute, Operator, Literal)),
        # A body's first characters tell more surely than a header, which examples often leave out.
        (r"[\[{](?:.+\n?|\n(?!HTTP/|[A-Z]+ ))*", using(JsonLexer)),
        (r"<\?xml[\s\S]*", using(XmlLexer)),
        (r"<[\s\S]*", using(HtmlLexer)),
        (r".*\n?", Text),
    ]}
