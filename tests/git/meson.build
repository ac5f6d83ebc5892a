git_probe = executable('git-probe', 'probe.c', dependencies: git_dep)
foreach name : ['history', 'random_histories', 'clone']
  test('git ' + name, python, args: files('test_' + name + '.py'), depends: git_probe,
       env: test_env + {'GIT_PROBE': git_probe.full_path()}, suite: 'unit', timeout: 300)
endforeach
