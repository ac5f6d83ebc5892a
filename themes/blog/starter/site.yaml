title: My blog
description: Notes on what I make and learn.
author: Your name
# Where the site will live. Feeds and the sitemap need it.
base_url: https://example.org/
theme: blog

params:
  footer: Made with Quoin
  menu:
    - {title: Archive, url: /archive/}
    - {title: Tags, url: /tags/}
    - {title: About, url: about.md}
  # colors:
  #   light: {accent: "#0b6e4f"}
  #   dark: {accent: "#7bd8b0"}
