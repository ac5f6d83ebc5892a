title: Marigold Press
description: Notes from a small, imaginary letterpress shop.
author: Marigold Press
base_url: https://example.org/
theme: blog
paginate: 4
permalinks: {posts: /:year/:slug/}
markdown: {smart_punctuation: true}

params:
  logo: /logo.svg
  favicon: /logo.svg
  menu:
    - {title: Guide, url: guide/index.md}
    - {title: Archive, url: /archive/}
    - {title: Tags, url: /tags/}
    - {title: About, url: about.md}
  footer: Marigold Press is a made-up shop, and a sample site for Quoin.
  stylesheets: [/shop.css]

languages:
  fr:
    title: Atelier Marigold
    description: Carnet d’un petit atelier de typographie imaginaire.
    params:
      menu:
        - {title: Guide, url: guide/index.md}
        - {title: Archives, url: /fr/archive/}
        - {title: À propos, url: about.md}
      footer: L’atelier Marigold est fictif. Ce site est un exemple pour Quoin, traduit par un modèle.
