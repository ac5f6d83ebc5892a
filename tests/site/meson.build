failing_writes = shared_module('failing-writes', 'failing_writes.c',
                               dependencies: dependency('dl'),
                               override_options: ['b_sanitize=none'])

foreach name : ['assets', 'errors', 'failures', 'feeds', 'languages', 'limits', 'links', 'manual',
                'names', 'output_folder', 'random_edits', 'rebuilds', 'settings', 'shortcodes',
                'structure', 'taxonomies', 'variables']
  test('site ' + name, python, args: files('test_' + name + '.py'),
       depends: [quoin, failing_writes], suite: 'cli', timeout: 600,
       env: test_env + {'FAILING_WRITES': failing_writes.full_path()})
endforeach
