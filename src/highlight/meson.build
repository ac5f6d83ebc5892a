highlight_generator = [python, files('generate/main.py')]
# Some lexers build their patterns from sets, whose order would differ from run to run.
highlight_generator_env = {'PYTHONHASHSEED': '0', 'PYTHONDONTWRITEBYTECODE': '1'}
highlight_tables = custom_target('highlight tables',
  output: ['tables.c', 'languages.txt'],
  depfile: 'tables.d',
  command: [highlight_generator, '@OUTPUT@', '@DEPFILE@'],
  env: highlight_generator_env)
install_data('NOTICE-pygments.txt', install_dir: get_option('datadir') / 'doc/quoin')

highlight_sources = files(
  'dispatch.c',
  'highlight.c',
  'machine.c',
  'match.c',
  'options.c',
  'regex.c',
  'word_table.c',
)
highlight_needs = [base_dep, dependency('libpcre2-8')]
highlight_dep = declare_dependency(
  link_with: static_library('highlight', highlight_sources, highlight_tables[0],
                            dependencies: highlight_needs),
  dependencies: highlight_needs)
