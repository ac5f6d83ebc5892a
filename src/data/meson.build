data_sources = files(
  'catalogue.c',
  'decode.c',
  'front_matter.c',
  'json.c',
  'node.c',
  'node_pack.c',
  'plural.c',
  'yaml.c',
  'yaml_hints.c',
)
data_needs = [value_dep, dependency('yaml-0.1'), dependency('jansson')]
# Without implicit include directories, so that <yaml.h> is libyaml's and not ours.
data_dep = declare_dependency(
  link_with: static_library('data', data_sources, dependencies: data_needs,
                            implicit_include_directories: false),
  dependencies: data_needs)
