serve_sources = files(
  'address.c',
  'changes.c',
  'edition.c',
  'live_site.c',
  'media_type.c',
  'poller.c',
  'rebuild.c',
  'reply.c',
  'router.c',
  'server.c',
  'streams.c',
  'watcher.c',
)
serve_client = custom_target('client_files',
  output: 'client_files.c', depfile: 'client_files.d',
  command: [embed, meson.current_source_dir() / 'client', 'client_files', '@OUTPUT@', '@DEPFILE@'])
serve_needs = [build_dep, dependency('libevent_core'), dependency('libevent_extra')]
serve_dep = declare_dependency(
  link_with: static_library('serve', serve_sources, serve_client, dependencies: serve_needs),
  dependencies: serve_needs)
