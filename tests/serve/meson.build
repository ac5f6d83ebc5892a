scarce_watches = shared_module('scarce-watches', 'scarce_watches.c',
                               override_options: ['b_sanitize=none'])

foreach name, suite : {'http': 'cli', 'random_edits': 'cli', 'reloading': 'browser',
                       'watching': 'cli'}
  test('serve ' + name, python, args: files('test_' + name + '.py'),
       depends: [quoin, scarce_watches], suite: suite, timeout: 600,
       env: test_env + {'SCARCE_WATCHES': scarce_watches.full_path()})
endforeach
