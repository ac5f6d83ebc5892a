foreach name : ['catalogues', 'pages', 'sidebar', 'sites']
  test('themes ' + name, python, args: files('test_@0@.py'.format(name)), suite: 'cli',
       env: test_env, timeout: 300)
endforeach

test('themes in a browser', python, args: files('test_browser.py'), suite: 'browser',
     env: test_env, timeout: 900)
