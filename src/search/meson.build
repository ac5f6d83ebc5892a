search_sources = files(
  'abridge.c',
  'gathering.c',
  'plain.c',
  'postings.c',
  'search.c',
  'terms.c',
  'vocabulary.c',
  'word_table.c',
  'words.c',
)
search_dep = declare_dependency(
  link_with: static_library('search', search_sources, dependencies: base_dep),
  dependencies: base_dep)
