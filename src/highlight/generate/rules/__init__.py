"""Rules of our own, for languages that Pygments reads with Python code, misreads or lacks.

They are written as Pygments lexers and go through the same translation. One with the class name of
a lexer of Pygments replaces it everywhere, also inside other languages, and takes its aliases.
"""
from rules import data, make, markdown, pascal, ruby, scss, sessions, web

LEXERS: list[type] = [
    data.GraphQLLexer, data.JsonLexer, data.TOMLLexer, data.YamlLexer, make.MakefileLexer,
    markdown.MarkdownLexer, pascal.DelphiLexer, ruby.ErbLexer, ruby.RubyLexer, scss.ScssLexer,
    web.HttpLexer, web.JsxLexer, web.PhpSnippetLexer, web.TsxLexer, *sessions.LEXERS,
]
REPLACEMENTS = {lexer.__name__: lexer for lexer in LEXERS}

# What people write in fences, for names that the installed Pygments does not have.
_ALIASES = {
    "bash": "dotenv env shellscript",
    "bat": "cmd",
    "c": "h",
    "console": "sh-session shellsession terminal",
    "cpp": "cc cxx hpp",
    "docker": "containerfile",
    "html": "astro htm svelte vue xhtml",
    "html+jinja": "htmljinja jinja-html njk nunjucks tera",
    "ini": "editorconfig gitconfig",
    "javascript": "cjs mjs node",
    "jinja": "j2 jinja2",
    "json": "geojson json-ld json5 jsonc jsonl jsonld ndjson",
    "llvm": "llvm-ir",
    "markdown": "mdx",
    "nasm": "asm assembly x86asm",
    "perl": "pl",
    "powershell": "ps",
    "terraform": "hcl",
    "typescript": "cts mts",
    "wast": "wasm",
    "xml": "atom plist svg",
    "yaml": "yml",
}
ALIASES = {alias: name for name, aliases in _ALIASES.items() for alias in aliases.split()}
