<?xml version="1.0" encoding="utf-8"?>
{%- set rfc822 = "%a, %d %b %Y %H:%M:%S %z" %}
<rss version="2.0" xmlns:atom="http://www.w3.org/2005/Atom" xmlns:dc="http://purl.org/dc/elements/1.1/">
  <channel>
    <title>{{ feed.title }}</title>
    <link>{{ page.permalink }}</link>
    {#- Readers take a description for HTML, so text is escaped twice. #}
    <description>{{ feed.description|default(feed.title)|escape|forceescape }}</description>
    <language>{{ site.language }}</language>
    <atom:link rel="self" type="application/rss+xml" href="{{ feed.permalink }}"/>
    <lastBuildDate>{{ feed.updated|date(rfc822, language="en") }}</lastBuildDate>
    <generator>Quoin</generator>
    {%- for post in feed.pages %}
    <item>
      <title>{{ post.title }}</title>
      <link>{{ post.permalink }}</link>
      <guid isPermaLink="true">{{ post.permalink }}</guid>
      <pubDate>{{ post.date|date(rfc822, language="en") }}</pubDate>
      {%- for name in post.author_names or feed.authors %}
      <dc:creator>{{ name }}</dc:creator>
      {%- endfor %}
      {%- for terms in post.terms.values() %}{% for term in terms %}
      <category>{{ term.name }}</category>
      {%- endfor %}{% endfor %}
      <description>{{ post.content|absolute_links(post.url)|forceescape }}</description>
    </item>
    {%- endfor %}
  </channel>
</rss>
