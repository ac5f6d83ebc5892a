cli_sources = files(
  'arguments.c',
  'command.c',
  'completions.c',
  'console.c',
  'help.c',
  'main.c',
  'manual.c',
  'progress.c',
  'report.c',
  'site_flags.c',
)
cli_needs = [
  base_dep,
]
