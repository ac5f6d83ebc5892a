foreach name : ['index', 'text']
  test('search ' + name,
       executable('test_' + name, 'test_' + name + '.c', include_directories: tests_include,
                  dependencies: [search_dep, cmocka_dep]),
       suite: 'unit', timeout: 120)
endforeach

foreach name, suite : {'amending': 'cli', 'dialog': 'browser', 'queries': 'browser'}
  test('search ' + name, python, args: files('test_' + name + '.py'), depends: quoin,
       env: test_env, suite: suite, timeout: 600)
endforeach
