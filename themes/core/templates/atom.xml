<?xml version="1.0" encoding="utf-8"?>
<feed xmlns="http://www.w3.org/2005/Atom" xml:lang="{{ site.language }}">
  <title>{{ feed.title }}</title>
  {%- if feed.description is defined %}
  <subtitle>{{ feed.description }}</subtitle>
  {%- endif %}
  <id>{{ page.permalink }}</id>
  <link rel="alternate" type="text/html" href="{{ page.permalink }}"/>
  <link rel="self" type="application/atom+xml" href="{{ feed.permalink }}"/>
  <updated>{{ feed.updated|date("%Y-%m-%dT%H:%M:%S%:z") }}</updated>
  {%- for name in feed.authors or [site.title] %}
  <author><name>{{ name }}</name></author>
  {%- endfor %}
  <generator>Quoin</generator>
  {%- for post in feed.pages %}
  <entry>
    <title>{{ post.title }}</title>
    <id>{{ post.permalink }}</id>
    <link rel="alternate" type="text/html" href="{{ post.permalink }}"/>
    <published>{{ post.date|date("%Y-%m-%dT%H:%M:%S%:z") }}</published>
    <updated>{{ post.updated|date("%Y-%m-%dT%H:%M:%S%:z") }}</updated>
    {%- for name in post.author_names %}
    <author><name>{{ name }}</name></author>
    {%- endfor %}
    {%- for terms in post.terms.values() %}{% for term in terms %}
    <category term="{{ term.name }}"/>
    {%- endfor %}{% endfor %}
    {%- if post.description is defined %}
    <summary>{{ post.description }}</summary>
    {%- endif %}
    <content type="html">{{ post.content|absolute_links(post.url)|forceescape }}</content>
  </entry>
  {%- endfor %}
</feed>
