<?xml version="1.0" encoding="utf-8"?>
{%- if sitemap.parts %}
<sitemapindex xmlns="http://www.sitemaps.org/schemas/sitemap/0.9">
  {%- for permalink in sitemap.parts %}
  <sitemap><loc>{{ permalink }}</loc></sitemap>
  {%- endfor %}
</sitemapindex>
{%- else %}
{%- set has_languages = site.languages|length > 1 %}
<urlset xmlns="http://www.sitemaps.org/schemas/sitemap/0.9" xmlns:xhtml="http://www.w3.org/1999/xhtml">
  {%- for entry in sitemap.pages %}
  <url><loc>{{ entry.permalink }}</loc>
    {%- set updated = entry.updated %}
    {%- if updated %}<lastmod>{{ updated|date("%Y-%m-%d") }}</lastmod>{% endif %}
    {%- if has_languages and entry.translations %}
    {%- for version in [entry] + entry.translations %}
    <xhtml:link rel="alternate" hreflang="{{ version.language }}" href="{{ version.permalink }}"/>
    {%- endfor %}
    {%- endif -%}
  </url>
  {%- endfor %}
</urlset>
{%- endif %}
