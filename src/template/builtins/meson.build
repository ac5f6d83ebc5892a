builtins_sources = files(
  'address.c',
  'builtins.c',
  'functions.c',
  'getter.c',
  'html.c',
  'jingoo.c',
  'json.c',
  'number.c',
  'order.c',
  'pprint.c',
  'random.c',
  'select.c',
  'sequence.c',
  'tests.c',
  'text.c',
  'urlize.c',
  'wrap.c',
)
builtins_needs = [value_dep, dependency('libmd')]
builtins_dep = declare_dependency(
  link_with: static_library('builtins', builtins_sources, dependencies: builtins_needs),
  dependencies: builtins_needs)
