markdown_hooks_dep = declare_dependency(sources: 'hooks.c', dependencies: markdown_dep)
markdown_convert = executable('convert', 'convert.c', dependencies: markdown_hooks_dep)
