test('highlight blocks',
     executable('test_blocks', 'test_blocks.c', include_directories: tests_include,
                dependencies: [highlight_dep, cmocka_dep]),
     suite: 'unit', timeout: 300)

highlight_test_env = test_env + highlight_generator_env + {
  'HIGHLIGHT_DRIVER': meson.current_build_dir() / 'driver',
  'HIGHLIGHT_TABLES': highlight_tables[0].full_path(),
  'HIGHLIGHT_LANGUAGES': highlight_tables[1].full_path(),
}
highlight_driver = executable('driver', 'driver.c', dependencies: highlight_dep)
foreach name : ['languages', 'stylesheet', 'generator']
  test('highlight ' + name, python, args: files('test_@0@.py'.format(name)),
       env: highlight_test_env, depends: highlight_driver, suite: 'cli', timeout: 600)
endforeach
