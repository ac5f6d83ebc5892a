git_sources = files(
  'checkout.c',
  'clone.c',
  'commit.c',
  'history.c',
  'library.c',
  'rename.c',
  'table.c',
  'tree.c',
  'walk.c',
)
# Only its headers: library.h says why it is loaded at run time. A package must depend on it by name.
libgit2 = dependency('libgit2', version: '>=1.4')
git_needs = [base_dep, dependency('dl'), libgit2.partial_dependency(compile_args: true, includes: true)]
git_dep = declare_dependency(
  link_with: static_library('git', git_sources, dependencies: git_needs,
    c_args: '-DLIBGIT2_FOLDER="@0@"'.format(libgit2.get_variable(pkgconfig: 'libdir'))),
  dependencies: git_needs)
