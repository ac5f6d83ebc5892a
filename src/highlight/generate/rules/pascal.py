"""Pascal and Delphi."""
import re

from pygments.lexer import RegexLexer, bygroups, words
from pygments.token import Comment, Keyword, Name, Number, Operator, Punctuation, String, Whitespace

KEYWORDS = """
    and array as asm begin case class const constructor destructor div do downto else end except
    exports file finalization finally for function goto if implementation in inherited
    initialization inline interface is label library mod not object of on or out overload override
    packed private procedure program property protected public published raise record repeat set shl
    shr then to try type unit until uses var virtual while with xor""".split()
TYPES = """
    boolean byte cardinal char double extended int64 integer longint pointer real shortint single
    smallint string word""".split()


class DelphiLexer(RegexLexer):
    aliases = ["pascal"]
    flags = re.IGNORECASE
    tokens = {"root": [
        (r"\s+", Whitespace),
        (r"\{\$[^}]*\}?", Comment.Preproc),
        (r"\{[^}]*\}?|\(\*[\s\S]*?(?:\*\)|\Z)", Comment.Multiline),
        (r"//.*", Comment.Single),
        (r"'[^'\n]*'?|#\$?[0-9a-f]+", String),
        (r"(function|procedure|constructor|destructor)([ \t]+)(?!of\b)([\w.]+)",
         bygroups(Keyword, Whitespace, Name.Function)),
        (words(KEYWORDS, suffix=r"\b"), Keyword),
        (words(TYPES, suffix=r"\b"), Keyword.Type),
        (r"(?:true|false|nil)\b", Keyword.Constant),
        (r"\$[0-9a-f]+", Number.Hex),
        (r"[0-9]+(?:\.[0-9]+)?(?:e[-+]?[0-9]+)?", Number),
        (r"&?\w+", Name),
        (r":=|[-+*/=<>@^]", Operator),
        (r"[()\[\];:,.]", Punctuation),
    ]}
