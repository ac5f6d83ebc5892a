render_sources = files(
  'backlinks.c',
  'body.c',
  'convert.c',
  'digest.c',
  'facts.c',
  'field.c',
  'filters.c',
  'functions.c',
  'host.c',
  'output.c',
  'page_facts.c',
  'paginator.c',
  'pattern.c',
  'reader.c',
  'renderer.c',
  'resources.c',
  'shortcodes.c',
  'site_facts.c',
  'templates.c',
  'trace.c',
  'views.c',
)
render_needs = [site_dep, template_dep, markdown_dep, highlight_dep, search_dep, git_dep,
                dependency('libpcre2-8')]
render_dep = declare_dependency(
  link_with: static_library('render', render_sources, dependencies: render_needs),
  dependencies: render_needs)
