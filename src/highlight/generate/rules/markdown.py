"""Markdown, with its front matter and with fenced code in the language that the fence names."""
from pygments.lexer import RegexLexer, bygroups, using
from pygments.token import Comment, Generic, Keyword, Name, String, Text

from rules.actions import Named
from rules.data import YamlLexer

LABEL = r"(?:[^\[\]\n]|\[[^\[\]\n]*\])*"


def between(mark: str) -> str:
    """Text on one line between two of `mark`, which has no space on its inner sides."""
    return rf"{mark}(?=[^\s*_])(?:[^\\\n]|\\.)+?(?<=\S){mark}"


class MarkdownLexer(RegexLexer):
    aliases = ["markdown"]
    tokens = {"root": [
        (r"\A(---\n)((?:.*\n)*?)(---$)",
         bygroups(Name.Namespace, using(YamlLexer), Name.Namespace)),
        (r"^([ \t]*(`{3,}(?!`)|~{3,}(?!~))[ \t]*([\w+#-]*)(?![\w+#-])[^`\n]*\n)"
         r"((?:.*\n)*?)([ \t]*\2[`~]*[ \t]*$|\Z)",
         bygroups(String.Backtick, None, None, Named(3, String.Backtick), String.Backtick)),
        (r"^ {0,3}#(?:[ \t].*)?$", Generic.Heading),
        (r"^ {0,3}#{2,6}(?:[ \t].*)?$", Generic.Subheading),
        (r"^ {0,3}([-*_])(?: *\1){2,} *$", Keyword),
        (r"^([ \t]*)([-*+]|[0-9]{1,9}[.)])([ \t]+)(\[[ xX]\](?= ))?",
         bygroups(Text, Keyword, Text, Keyword)),
        (r"^([ \t]*)(>[> ]*)(.*)", bygroups(Text, Keyword, Generic.Emph)),
        (r"^\S.*\n=+ *$", Generic.Heading),
        (r"^\S.*\n--+ *$", Generic.Subheading),
        (r"^( {0,3}\[)(\^[^\]\n]+)(\]:)", bygroups(Text, Name.Label, Text)),
        (r"^( {0,3}\[)([^\]\n]+)(\]:[ \t]*)(.*)", bygroups(Text, Name.Label, Text, Name.Attribute)),
        (r"\\.", Text),
        (r"(`+)(?!`)(?:[^\n]|\n(?![ \t]*\n))+?(?<!`)\1(?!`)", String.Backtick),
        (between(r"\*\*\*") + "|" + between(r"\*\*"), Generic.Strong),
        (rf"\b{between('__')}\b", Generic.Strong),
        (between(r"\*"), Generic.Emph),
        (rf"\b{between('_')}\b", Generic.Emph),
        (between("~~"), Generic.Deleted),
        (rf"(\[)({LABEL})(\]\()((?:[^()\n]|\([^()\n]*\))*)(\))",
         bygroups(Text, Name.Tag, Text, Name.Attribute, Text)),
        (rf"(\[)({LABEL})(\]\[)([^\]\n]*)(\])", bygroups(Text, Name.Tag, Text, Name.Label, Text)),
        (r"\[\^[^\]\s]+\]", Name.Label),
        (r"<!--[\s\S]*?(?:-->|\Z)", Comment.Multiline),
        (r"<[A-Za-z][A-Za-z0-9+.-]*:[^\s<>]*>", Name.Attribute),
        (r"</?[A-Za-z][^<>\n]*>", Name.Tag),
        (r"[^\\`*_~\[<\n]+", Text),
        (r"`+|[\s\S]", Text),
    ]}
