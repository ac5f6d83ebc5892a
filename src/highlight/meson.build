highlight_tables = custom_target('highlight tables',
  output: ['tables.c', 'languages.txt'],
  depfile: 'tables.d',
  command: [python, '-B', files('generate/main.py'), '@OUTPUT@', '@DEPFILE@'])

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
