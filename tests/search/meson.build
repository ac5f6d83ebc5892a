foreach name : ['index', 'text']
  test('search ' + name,
       executable('test_' + name, 'test_' + name + '.c', include_directories: tests_include,
                  dependencies: [search_dep, cmocka_dep]),
       suite: 'unit', timeout: 120)
endforeach
