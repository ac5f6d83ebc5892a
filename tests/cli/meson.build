foreach name : ['authoring', 'install', 'messages', 'reports', 'shells', 'usage']
  test('cli ' + name, python, args: files('test_' + name + '.py'), depends: [quoin, printed_files],
       env: test_env + libgit2_env + {'BUILD': meson.project_build_root()},
       suite: 'cli', timeout: 300)
endforeach

test('cli progress',
     executable('test_progress', 'test_progress.c', '../../src/cli/progress.c',
                include_directories: tests_include, dependencies: [base_dep, cmocka_dep]),
     suite: 'unit')
