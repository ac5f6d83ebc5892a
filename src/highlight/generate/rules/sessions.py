"""Transcripts of shells and interpreters: prompts, what was typed, and what came back."""
from typing import Any, Sequence

from pygments.lexer import DelegatingLexer, RegexLexer, bygroups, using
from pygments.lexers import find_lexer_class_by_name
from pygments.token import Generic, Other


def session(name: str, language: str, prompt: str, more: str, goes_on: str = "",
            output: Sequence[Any] = ()) -> type:
    """`more` prompts for a command's later lines. After `goes_on`, the next line is one anyway."""
    class Prompts(RegexLexer):
        tokens = {"root": [(rf"(\A(?:{prompt})|{more})?(.*\n?)", bygroups(Generic.Prompt, Other))]}

    class Command(DelegatingLexer):
        def __init__(self) -> None:
            super().__init__(find_lexer_class_by_name(language), Prompts)

    continues = rf"(?<={goes_on}\n)" if goes_on else f"(?={more})"
    root = [(rf"(?:{prompt}).*\n?(?:{continues}.*\n)*", using(Command)),
            *output,
            (r".*\n?", Generic.Output)]
    return type(name, (RegexLexer,), {"tokens": {"root": root}})


def then_space(prompt: str) -> str:
    return rf"(?:{prompt})(?: |$)"


# Perhaps "(venv)", then nothing, "[user@host folder]", "user@host:folder", "bash-5.2" or a path.
SHELL_PROMPT = then_space(r" *(?:\([\w.-]+\) ?)?"
                          r"(?:\[[^\]\n]*@[^\]\n]*\] ?|[\w.-]+@[\w.-]+(?:[: ][^\s$#%]*)? ?"
                          r"|(?:ba|z)?sh-[0-9.]+|[~/][^\s$#%]* ?(?=\$))?[$#%❯]")
PYTHON_TRACEBACK = (r"Traceback \(most recent call last\):\n(?: .*\n)*(?:(?!>>>)\S.*\n)?",
                    using(find_lexer_class_by_name("pytb")))
IRB = r"irb\([^)\n]*\):[0-9:]+"

LEXERS = [
    session("BashSessionLexer", "bash", SHELL_PROMPT, then_space(">"), goes_on=r"\\"),
    session("TcshSessionLexer", "tcsh", then_space(r"[^\s>]*[>%]"), then_space(r"\?")),
    session("MSDOSSessionLexer", "bat", r"(?:[A-Za-z]:[^>\n]*)?>", then_space(r"More\?")),
    session("PowerShellSessionLexer", "powershell", r"(?:\[[^\]\n]*\]: )?PS[^>\n]*> ?",
            then_space(">>")),
    session("PythonConsoleLexer", "python", then_space(">>>"), then_space(r"\.\.\."),
            output=[PYTHON_TRACEBACK]),
    session("RubyConsoleLexer", "ruby", then_space(rf"{IRB}[>*]|>>"),
            then_space(rf"{IRB}[*\"']|\?>")),
    session("NodeConsoleLexer", "javascript", then_space(">"), then_space(r"\.{3,}")),
    session("ElixirConsoleLexer", "elixir", then_space(r"iex(?:\([^)\n]*\))?[0-9]*>"),
            then_space(r"\.\.\.(?:\([^)\n]*\))?[0-9]*>")),
    session("ErlangShellLexer", "erlang", then_space(r"(?:\([^)\n]*\))?[0-9]+>"),
            then_space(r" *\.\.")),
    session("JuliaConsoleLexer", "julia", then_space("julia>"), " {7}"),
    session("RConsoleLexer", "r", then_space(">"), then_space(r"\+")),
    session("SqliteConsoleLexer", "sql", then_space("sqlite>"), then_space(r" *\.\.\.>")),
    session("PostgresConsoleLexer", "postgresql", then_space(r"\w*=[*!]?[#>]"),
            then_space(r"\w+[-('\"$][*!]?[#>]")),
]
