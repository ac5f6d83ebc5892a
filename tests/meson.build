# Suites: `unit` is C and cmocka; `cli` drives the binary from Python; `browser` needs Chromium.
cmocka_dep = dependency('cmocka', required: get_option('tests'), disabler: true)
tests_include = include_directories('.')

# Python tests are unittest files that import harness.py.
test_env = {
  'QUOIN': meson.project_build_root() / 'quoin',
  'PYTHONPATH': meson.current_source_dir(),
  'PYTHONDONTWRITEBYTECODE': '1',
}

subdir('base')
subdir('value')
subdir('data')
subdir('template')
subdir('highlight')
subdir('markdown')
subdir('git')
subdir('search')
subdir('site')
subdir('serve')
subdir('cli')
subdir('themes')
subdir('fuzz')
subdir('bench')
