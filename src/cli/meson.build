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
  'render.c',
  'report.c',
  'scaffold.c',
  'site_flags.c',
  'template_folders.c',
  'theme.c',
)
cli_needs = [
  git_dep,
  site_dep,
  template_dep,
]
