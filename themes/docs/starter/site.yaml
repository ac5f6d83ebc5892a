title: My project
description: The manual of my project.
# Where the site will live. The sitemap needs it.
base_url: https://example.org/
theme: docs

params:
  # With this, each page links to its source.
  edit_url: ""  # such as https://github.com/you/project/edit/main/
  # colors:
  #   light: {accent: "#0b6e4f"}
  #   dark: {accent: "#7bd8b0"}
