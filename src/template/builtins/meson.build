builtins_sources = files(
)
builtins_dep = declare_dependency(dependencies: value_dep)
