markdown_hooks_dep = declare_dependency(sources: 'hooks.c', dependencies: markdown_dep)
markdown_convert = executable('convert', 'convert.c', dependencies: markdown_hooks_dep)
foreach name : ['cases', 'code', 'limits']
  test('markdown ' + name, python, args: files('test_@0@.py'.format(name)),
       env: test_env + {'MARKDOWN_CONVERT': markdown_convert.full_path()},
       depends: markdown_convert, suite: 'cli', timeout: 300)
endforeach
