"""What to do in place of the Python functions that a few of Pygments' rules call."""
from typing import Any, NamedTuple, Optional

from pygments.lexer import bygroups
from pygments.token import Comment, Keyword, Number, Operator, Punctuation, String, Text

from rules.actions import Named
from rules.ruby import heredoc


class StandIn(NamedTuple):
    """The rule's new action and, where given, its new pattern and change of state."""
    action: Any
    pattern: Optional[str] = None
    change: Optional[str] = None


_HEREDOC_PATTERN, _HEREDOC_ACTION = heredoc("<<[-~]?")
HEREDOC = StandIn(_HEREDOC_ACTION, f"(?m)(?-s:{_HEREDOC_PATTERN})")

# By the function's qualified name.
STAND_INS = {
    "BibTeXLexer.open_brace_callback": StandIn(Punctuation),
    "BibTeXLexer.close_brace_callback": StandIn(Punctuation),
    "CrystalLexer.heredoc_callback": HEREDOC,
    "TerraformLexer.heredoc_callback": HEREDOC,
    "HaxeLexer.preproc_callback": StandIn(
        Comment.Preproc, r"#(?:(?:if|elseif)[ \t]*(?:\([^\n]*\)|!?[\w.]+)|else|end|error)"),
    "SchemeLexer.decimal_cb": StandIn(Number),
    "RstLexer._handle_sourcecode": StandIn(
        bygroups(Punctuation, Operator.Word, Punctuation, Keyword, Text, Named(4, String)),
        r"^( *\.\. +)((?:source)?code(?:-block)?)(::[ \t]+)(\S+)(\n(?: +:.*\n)*(?:[ \t]*\n)+)"
        r"(( +)\S.*\n(?:\7.*\n|[ \t]*\n)*)"),
    # PostgreSQL's $$ strings.
    "language_callback": StandIn(String),
    # Sass, Haml, Pug and Slim. Only the first line of an indented comment is seen as one.
    "_indentation": StandIn(Text, change="content"),
    "_starts_block.<locals>.callback": StandIn(Comment),
    "ArturoLexer.handle_annotated_strings": StandIn(String),
}
