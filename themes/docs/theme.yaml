description: Documentation, with a sidebar, a table of contents and breadcrumbs
extends: base

templates:
  trim_blocks: true
  lstrip_blocks: true

params:
  edit_url: ""
  toc_depth: 2
  sidebar_limit: 40
