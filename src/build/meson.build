build_sources = files(
  'account.c',
  'broken_links.c',
  'builder.c',
  'deliver.c',
  'identity.c',
  'link_check.c',
  'links.c',
  'manifest.c',
  'messages.c',
  'nearest.c',
  'plan.c',
  'produce.c',
  'scout.c',
  'search_plan.c',
  'snapshot.c',
  'state.c',
  'state_save.c',
  'workspace.c',
  'writer.c',
)
build_dep = declare_dependency(
  link_with: static_library('build', build_sources, dependencies: render_dep),
  dependencies: render_dep)
