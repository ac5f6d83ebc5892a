"""Turns lexers, Pygments' and our own, into rows of the tables."""
import functools
import inspect
import re
from typing import Any, Callable, NamedTuple, Optional

from pygments.lexer import DelegatingLexer, RegexLexer, RegexLexerMeta
from pygments.token import STANDARD_TYPES, Text, Whitespace

import probe
from probe import Token
from rules.actions import Named
from rules.stand_ins import STAND_INS
from syntax import Unsupported
from tables import Row, Tables

PLAIN = 0
TOKEN_TYPE = type(Text)


class Expression(NamedTuple):
    """Stands in for a compiled pattern's `match`: compiling them all would take seconds."""
    source: str
    flags: int

    def __call__(self, *arguments: Any) -> Optional[re.Match[str]]:
        return re.compile(self.source, self.flags).match(*arguments)


def keep_patterns_as_text() -> None:
    def keep(_: Any, pattern: Any, flags: int, state: str) -> Expression:
        return Expression(pattern if isinstance(pattern, str) else pattern.get(), int(flags))
    setattr(RegexLexerMeta, "_process_regex", keep)


def css_class(token: Token) -> str:
    """The class of the nearest standard token. White space needs none, and is a third of all."""
    while token not in STANDARD_TYPES:
        token = token.parent
    return "" if token is Whitespace else str(STANDARD_TYPES[token])


def closure(function: Callable[..., Any]) -> dict[str, Any]:
    cells = (cell.cell_contents for cell in function.__closure__ or ())
    return dict(zip(function.__code__.co_freevars, cells))


def made_by(action: Any, maker: str) -> bool:
    return inspect.isfunction(action) and action.__qualname__.startswith(maker + ".")


class Languages:
    """Numbers the languages. `replacements` gives the lexer to use in place of one of Pygments'."""

    def __init__(self, tables: Tables, replacements: dict[str, type]) -> None:
        self.tables = tables
        self.left_out: dict[str, str] = {}
        self._replacements = replacements
        self._numbers: dict[tuple[type, str], int] = {}
        tables.add_tag(None)
        tables.rows["languages"].append((0,))

    def token(self, token: Token) -> int:
        return self.tables.add_tag(css_class(token))

    def lexer(self, lexer_class: type, options: Optional[dict[str, Any]]) -> Any:
        return self._replacements.get(lexer_class.__name__, lexer_class)(**options or {})

    def number(self, lexer_class: type, options: Optional[dict[str, Any]] = None) -> int:
        """Adds the language if it is new. One that the tables cannot express is PLAIN."""
        lexer_class = self._replacements.get(lexer_class.__name__, lexer_class)
        key = (lexer_class, repr(sorted((options or {}).items())))
        if key not in self._numbers:
            rows = self.tables.rows["languages"]
            # Numbered first, because its rules can lead back to it.
            number = self._numbers[key] = len(rows)
            rows.append((0,))
            try:
                rows[number] = self._row(lexer_class(**options or {}), number)
            except Exception as reason:
                # A surprise in one lexer of a newer Pygments must not stop the build.
                self.left_out[lexer_class.__name__] = repr(reason)
                self._numbers[key] = PLAIN
                # Other languages may have taken its number in the meantime.
                rows[number] = States(self, AllPlain(), number).row()
        return self._numbers[key]

    def _row(self, lexer: Any, number: int) -> Row:
        method = type(lexer).get_tokens_unprocessed
        if method is DelegatingLexer.get_tokens_unprocessed:
            inner, outer = (self.number(type(part), part.options)
                            for part in (lexer.language_lexer, lexer.root_lexer))
            if inner == PLAIN:
                raise Unsupported("its inner language is left out")
            return (0, 0, inner, outer, self.token(lexer.needle))
        if isinstance(lexer, RegexLexer):
            return States(self, lexer, number).row()
        raise Unsupported("it has no rules")


class AllPlain(RegexLexer):
    tokens = {"root": [(r"[\s\S]+", Text)]}


class States:
    """Adds the states of one lexer."""

    def __init__(self, languages: Languages, lexer: Any, number: int) -> None:
        self._languages, self._tables = languages, languages.tables
        self._lexer, self._number = lexer, number
        self._names = state_names(lexer)
        self._renamer = probe.Renamer(lexer)
        self._token_action = functools.cache(self._make_token_action)

    def row(self) -> Row:
        moves = self._moves(probe.first_states(self._lexer), self._names)
        # A state that others include shares its rules with them.
        rules = {id(rule): rule for name in self._names for rule in self._lexer._tokens[name]}
        numbers = {key: self._rule(*rule) for key, rule in rules.items()}
        states: list[Row] = []
        for name in self._names:
            members = dict.fromkeys(numbers[id(rule)] for rule in self._lexer._tokens[name])
            states.append((self._tables.add("state_rules", *members), len(members)))
        return (self._tables.add("states", *states), moves)

    def _moves(self, change: Any, names: dict[str, int]) -> int:
        if isinstance(change, int):
            change = ("#pop",) * -change
        elif isinstance(change, str):
            change = (change,)
        special = {"#pop": "MOVE_POP", "#push": "MOVE_REPEAT"}
        if not all(name in special or name in names for name in change or ()):
            raise Unsupported("it moves to a state that it lacks")
        moves = [special.get(name) or f"MOVE_PUSH+{names[name]}" for name in change or ()]
        return self._tables.add("moves", *moves, "MOVE_END")

    def _rule(self, match: Any, action: Any, change: Any) -> int:
        # Pygments compiles the empty pattern of `default` itself.
        source, flags = (match if isinstance(match, Expression)
                         else (match.__self__.pattern, match.__self__.flags))
        if inspect.isfunction(action) and (stand_in := STAND_INS.get(action.__qualname__)):
            source, action = stand_in.pattern or source, stand_in.action
            change = stand_in.change or change
        by_groups = made_by(action, "bygroups")
        pattern, groups = self._tables.add_pattern(source, flags, by_groups)
        parts = closure(action)["args"][:groups] if by_groups else ()
        actions = [self._action(part) for part in parts or [None if by_groups else action]]
        first_action = self._tables.add("actions", *actions)
        moves = self._moves(change, self._names)
        return self._tables.add("rules", (pattern, len(parts), first_action, moves))

    def _action(self, action: Any) -> Row:
        if action is None:
            return ("ACTION_SKIP",)
        if isinstance(action, TOKEN_TYPE):
            return self._token_action(action)
        if isinstance(action, Named):
            return ("ACTION_NAMED", self._languages.token(action.otherwise), action.group)
        if made_by(action, "using"):
            return self._language_action(closure(action))
        raise Unsupported(f"it calls {getattr(action, '__name__', 'Python')}")

    def _make_token_action(self, token: Token) -> Row:
        usual, words = self._renamer.renaming(token) or (token, {})
        values = {word: self._languages.token(kind) for word, kind in words.items()}
        return ("ACTION_TOKEN", self._languages.token(usual),
                self._tables.add_words(values, False) if values else 0)

    def _language_action(self, using: dict[str, Any]) -> Row:
        lexer_class, options = using.get("_other", type(self._lexer)), using["kwargs"]
        is_same = "_other" not in using and not options
        number = self._number if is_same else self._languages.number(lexer_class, options)
        stack = using["gt_kwargs"].get("stack")
        if not stack or number == PLAIN:
            return ("ACTION_LANGUAGE", 0, number)
        lexer = self._lexer if is_same else self._languages.lexer(lexer_class, options)
        names = state_names(lexer) if isinstance(lexer, RegexLexer) else {}
        known = all(name in names for name in stack)
        return ("ACTION_LANGUAGE", 0, number, self._moves(stack, names) if known else 0)


def state_names(lexer: Any) -> dict[str, int]:
    """The number of each state. The root is 0."""
    if "root" not in getattr(lexer, "_tokens", {}):
        raise Unsupported("it has no root state")
    return {name: at for at, name in enumerate(dict.fromkeys(["root", *lexer._tokens]))}
