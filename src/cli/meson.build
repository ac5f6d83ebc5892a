cli_sources = files(
  'arguments.c',
  'command.c',
  'console.c',
  'help.c',
  'main.c',
  'manual.c',
  'site_flags.c',
)
cli_needs = [
  base_dep,
]
