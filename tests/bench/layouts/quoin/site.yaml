title: Notebook
base_url: https://example.org/
theme: none
taxonomies: [tags]
paginate: 20
feeds: {formats: [atom], limit: 20, per_section: false, per_term: false}
search: false
git: false
broken_links: ignore
markdown: {highlight: HIGHLIGHT}
