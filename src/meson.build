# One static library a folder, in the order in which they may depend on each other.
src_include = include_directories('.')

subdir('base')
subdir('value')
subdir('data')
subdir('template/builtins')
subdir('template')
subdir('highlight')
subdir('markdown')
subdir('search')
subdir('git')
subdir('site')
if is_variable('template_dep')
  subdir('render')
  subdir('build')
endif
subdir('serve')
subdir('cli')
