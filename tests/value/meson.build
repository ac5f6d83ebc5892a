value_probe = executable('value-probe', 'probe.c', dependencies: [template_dep, data_dep])
foreach name : ['cases', 'hosts', 'like_jinja', 'limits', 'manual']
  test('value ' + name, python, args: files('test_' + name + '.py'), depends: [value_probe, quoin],
       env: test_env + {'VALUE_PROBE': value_probe.full_path()}, suite: 'cli', timeout: 600)
endforeach
