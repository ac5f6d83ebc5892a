test('template host',
     executable('test_host', 'test_host.c', include_directories: tests_include,
                dependencies: [template_dep, cmocka_dep, dependency('threads')]),
     suite: 'unit')

foreach name : ['cases', 'command', 'generated', 'limits']
  test('template ' + name, python, args: files('test_' + name + '.py'), env: test_env,
       depends: quoin, suite: 'cli', timeout: 300)
endforeach
