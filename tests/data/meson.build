foreach name : ['catalogue', 'date', 'decode', 'front_matter', 'json', 'time_zone', 'yaml']
  test('data ' + name,
       executable('test_' + name, 'test_' + name + '.c', 'show.c',
                  include_directories: tests_include, dependencies: [data_dep, cmocka_dep]),
       suite: 'unit', timeout: 300)
endforeach
