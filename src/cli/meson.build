cli_sources = files(
  'arguments.c',
  'command.c',
  'completions.c',
  'console.c',
  'help.c',
  'init.c',
  'main.c',
  'manual.c',
  'new.c',
  'open_site.c',
  'progress.c',
  'report.c',
  'scaffold.c',
  'site_flags.c',
  'theme.c',
)
cli_needs = [
  git_dep,
  site_dep,
]
