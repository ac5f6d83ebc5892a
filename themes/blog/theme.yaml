description: Posts by date, with summaries, tags and an archive
extends: base

templates:
  trim_blocks: true
  lstrip_blocks: true

params:
  reading_time: true
  toc_depth: 0
