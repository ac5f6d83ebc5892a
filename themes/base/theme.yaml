description: A plain single column, made to be extended

templates:
  trim_blocks: true
  lstrip_blocks: true

params:
  logo: ""
  favicon: /favicon.svg
  image: ""
  colors: {light: {}, dark: {}}
  menu: []
  footer: ""
  footer_menu: []
  date_format: ""
  stylesheets: []
  scripts: []
