foreach name : ['catalogue', 'date', 'decode', 'front_matter', 'json', 'time_zone', 'yaml']
  test('data ' + name,
       executable('test_' + name, 'test_' + name + '.c', 'show.c',
                  include_directories: tests_include, dependencies: [data_dep, cmocka_dep]),
       suite: 'unit', timeout: 300)
endforeach

test('data ordinary files', python, args: files('test_ordinary_files.py'), depends: quoin,
     env: test_env, suite: 'cli', timeout: 300)
