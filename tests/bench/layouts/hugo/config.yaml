title: Notebook
baseURL: https://example.org/
taxonomies: {tag: tags}
paginate: 20
rssLimit: 20
outputs: {home: [html, rss], section: [html], taxonomy: [html], term: [html]}
markup:
  highlight: {codeFences: HIGHLIGHT, noClasses: false}
  goldmark: {extensions: {typographer: false}}
