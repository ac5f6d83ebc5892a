base_sources = files(
  'arena.c',
  'buffer.c',
  'date.c',
  'date_format.c',
  'date_names.c',
  'date_parse.c',
  'diagnostic.c',
  'diagnostic_format.c',
  'escape.c',
  'file.c',
  'hash.c',
  'html.c',
  'html_entity.c',
  'id_map.c',
  'map.c',
  'memory.c',
  'pack.c',
  'path.c',
  'pool.c',
  'str.c',
  'suggest.c',
  'time_zone.c',
  'time_zone_rule.c',
  'unicode.c',
)
entities = custom_target(output: 'entities.inc', command: [python, files('entities.py'), '@OUTPUT@'])
base_needs = [
  dependency('threads'),
  dependency('libxxhash').partial_dependency(compile_args: true),
  cc.find_library('unistring'),
  cc.find_library('m'),
]
base_dep = declare_dependency(
  link_with: static_library('base', base_sources, entities,
                            include_directories: src_include, dependencies: base_needs),
  include_directories: src_include,
  dependencies: base_needs)

# Usage: custom_target(..., command: [embed, FOLDER, SYMBOL, '@OUTPUT@', '@DEPFILE@'])
embed = [python, files('embed.py')]
