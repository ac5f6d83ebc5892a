"""Ruby, and Ruby inside other text."""
import re
from typing import Any

from pygments.lexer import RegexLexer, bygroups, include, this, using, words
from pygments.token import (Comment, Keyword, Name, Number, Operator, Other, Punctuation, String,
                            Whitespace)

KEYWORDS = """
    BEGIN END alias begin break case class def defined? do else elsif end ensure for if in module
    next raise redo rescue retry return super then undef unless until when while yield""".split()
PSEUDO_KEYWORDS = """
    __FILE__ __LINE__ attr attr_accessor attr_reader attr_writer catch extend false include loop
    module_function new nil prepend private protected public throw true""".split()
BUILTINS = """
    Array Float Integer String abort at_exit autoload binding block_given? caller define_method eval
    exec exit fail fork format freeze gets lambda load open p pp print printf proc puts rand require
    require_relative self send sleep sprintf system trap warn""".split()

NAME = r"[^\W\d]\w*"
METHOD = rf"{NAME}(?:[?!](?!=))?"
OPERATOR_METHOD = r"\[\]=?|\*\*|<=>|===?|=~|![=~]?|<<|>>|[<>]=?|[-+]@?|[*/%&|^~`]"
WHOLE_WORD = r"(?![\w?!])"
# `/`, `%`, `?` and `<<` open a literal unless they follow a value or have space on both sides.
NO_VALUE_BEFORE = r"(?<![\w)\]}\"'])"
BRACKETS = {"(": ")", "[": "]", "{": "}", "<": ">"}


def heredoc(opening: str) -> tuple[str, Any]:
    """The rule for a here document, whose text starts after the rest of the line."""
    return (rf"({opening})([\"'`]?)({NAME})(\2)(?!\w)(.*\n)((?:.*\n)*?)([ \t]*\3$)",
            bygroups(Operator, String.Heredoc, String.Delimiter, String.Heredoc, using(this),
                     String.Heredoc, String.Delimiter))


def literal_states() -> dict[str, list[Any]]:
    """A state for the inside of each kind of literal, and "literals", which enters them."""
    states: dict[str, list[Any]] = {"literals": []}

    def add(prefix: str, opener: str, token: Any, interpolates: bool) -> None:
        name = f"in {prefix}{opener}"
        start, end = re.escape(opener), re.escape(BRACKETS.get(opener, opener))
        states["literals"].append((prefix + start, token, name))
        states[name] = [
            (end + ("[a-z]*" if token is String.Regex else ""), token, "#pop"),
            *([(start, token, "#push")] if opener in BRACKETS else []),
            *([(r"#\{", String.Interpol, "interpolation")] if interpolates else []),
            *([(r"\\(?:u\{[^}\n]*\}|u[0-9a-fA-F]{4}|x[0-9a-fA-F]{1,2}|[0-7]{1,3}|[\s\S])",
                String.Escape)] if interpolates and token is not String.Regex else []),
            (rf"[^\\#{start}{end}]+|\\[\s\S]|#", token),
        ]

    add("", '"', String.Double, True)
    add("", "'", String.Single, False)
    add("", "`", String.Backtick, True)
    add(":", '"', String.Symbol, True)
    add(":", "'", String.Symbol, False)
    value_is_due = r"(?<=[(,])|(?<=[(,=~] )|(?<=when )"
    add(rf"(?:{NO_VALUE_BEFORE}(?!/[\s=])|{value_is_due})", "/", String.Regex, True)
    for opener in "([{<|!/'\"":
        add(NO_VALUE_BEFORE + "%r", opener, String.Regex, True)
        add(NO_VALUE_BEFORE + "%[qwis]", opener, String.Other, False)
        add(NO_VALUE_BEFORE + "%[QWIx]?", opener, String.Other, True)
    return states


class RubyLexer(RegexLexer):
    aliases = ["ruby"]
    tokens = {
        "root": [
            (r"\s+", Whitespace),
            (r"\A#!.*", Comment.Hashbang),
            (r"#.*", Comment.Single),
            (r"^=begin\b[\s\S]*?(?:^=end\b.*|\Z)", Comment.Multiline),
            (r"^__END__$[\s\S]*", Comment.Preproc),
            (rf"({METHOD})(:)(?!:)", bygroups(String.Symbol, Punctuation)),
            (rf"(def)([ \t]+)(?:({NAME})(\.))?({NAME}(?:[?!]|=(?=[ (]))?|{OPERATOR_METHOD})",
             bygroups(Keyword, Whitespace, Name.Class, Operator, Name.Function)),
            (r"(class)([ \t]+)([A-Z][\w:]*)", bygroups(Keyword, Whitespace, Name.Class)),
            (r"(module)([ \t]+)([A-Z][\w:]*)", bygroups(Keyword, Whitespace, Name.Namespace)),
            (words(KEYWORDS, suffix=WHOLE_WORD), Keyword),
            (words(["and", "or", "not"], suffix=WHOLE_WORD), Operator.Word),
            (words(PSEUDO_KEYWORDS, suffix=WHOLE_WORD), Keyword.Pseudo),
            (words(BUILTINS, suffix=WHOLE_WORD), Name.Builtin),
            (r"[A-Z]\w*", Name.Constant),
            (METHOD, Name),
            (r"\.\.\.?", Operator),
            (r"(::)([A-Z]\w*)", bygroups(Operator, Name.Constant)),
            (rf"(&?\.|::)({METHOD})?", bygroups(Operator, Name)),
            (rf":(?:[@$]*{METHOD}(?:=(?![=>~]))?|{OPERATOR_METHOD})", String.Symbol),
            (r"@@\w+", Name.Variable.Class),
            (r"@\w+", Name.Variable.Instance),
            (r"\$(?:\w+|-\w|\S)", Name.Variable.Global),
            heredoc(NO_VALUE_BEFORE + "<<[-~]?"),
            include("literals"),
            (NO_VALUE_BEFORE + r"\?(?:\\.|[^\s\\])(?!\w)", String.Char),
            (r"0[xX][0-9a-fA-F_]+", Number.Hex),
            (r"0[bB][01_]+", Number.Bin),
            (r"0[oO]?[0-7_]+", Number.Oct),
            (r"[0-9][0-9_]*(?:\.[0-9][0-9_]*(?:[eE][-+]?[0-9]+)?|[eE][-+]?[0-9]+)[ri]?",
             Number.Float),
            (r"[0-9][0-9_]*[ri]?", Number.Integer),
            (r"<<|[-+*/%=<>!&|^~\[\]]", Operator),
            (r"[(){},;:?\\]", Punctuation),
        ],
        "interpolation": [
            (r"\}", String.Interpol, "#pop"),
            include("braces"),
        ],
        "braces": [
            (r"\{", Punctuation, "braces"),
            (r"\}", Punctuation, "#pop"),
            include("root"),
        ],
        **literal_states(),
    }


class ErbLexer(RegexLexer):
    aliases = ["erb"]
    tokens = {"root": [
        (r"<%%", Other),
        (r"(<%#)([\s\S]*?)(-?%>|\Z)", bygroups(Comment.Preproc, Comment, Comment.Preproc)),
        (r"(<%[-=]*)([\s\S]*?)(-?%>|\Z)",
         bygroups(Comment.Preproc, using(RubyLexer), Comment.Preproc)),
        (r"[^<]+|<", Other),
    ]}
