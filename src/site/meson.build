builtin_themes = custom_target('builtin_themes',
  output: 'builtin_themes.c',
  depfile: 'builtin_themes.d',
  command: [embed, meson.project_source_root() / 'themes', 'builtin_themes', '@OUTPUT@', '@DEPFILE@'])

site_sources = files(
  'content.c',
  'data_files.c',
  'front.c',
  'head.c',
  'keys.c',
  'language.c',
  'layout.c',
  'page.c',
  'pagination.c',
  'permalink.c',
  'scan.c',
  'settings.c',
  'site.c',
  'slug.c',
  'source.c',
  'structure.c',
  'taxonomy.c',
  'theme.c',
  'url.c',
)
site_dep = declare_dependency(
  link_with: static_library('site', site_sources, builtin_themes, dependencies: data_dep),
  dependencies: data_dep)
