foreach name : ['arena', 'diagnostic', 'escape', 'file', 'id_map', 'map', 'pack', 'path', 'pool',
                'str', 'unicode']
  test('base ' + name,
       executable('test_' + name, 'test_' + name + '.c', include_directories: tests_include,
                  dependencies: [base_dep, cmocka_dep]),
       suite: 'unit', timeout: 120)
endforeach

test('one-way includes', python, args: files('test_layers.py'), env: test_env, suite: 'unit')
