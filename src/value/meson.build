value_sources = files(
  'dict.c',
  'list.c',
)
value_dep = declare_dependency(
  link_with: static_library('value', value_sources, dependencies: base_dep),
  dependencies: base_dep)
