# Only the slow way of tracing a leak sees through libraries to whose it is.
libgit2_env = {'LSAN_OPTIONS': 'fast_unwind_on_malloc=0:print_suppressions=0:suppressions=' +
                               meson.current_source_dir() / 'leaks.txt'}

git_probe = executable('git-probe', 'probe.c', dependencies: git_dep)
foreach name : ['history', 'random_histories', 'clone']
  test('git ' + name, python, args: files('test_' + name + '.py'), depends: git_probe,
       env: test_env + libgit2_env + {'GIT_PROBE': git_probe.full_path()},
       suite: 'unit', timeout: 300)
endforeach
