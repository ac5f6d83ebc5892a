markdown_hooks = files('hooks.c')
markdown_convert = executable('convert', 'convert.c', markdown_hooks, dependencies: markdown_dep)
