/* Splits a page's list into numbered parts, the first of which is the page itself. */
#pragma once

#include "site/site.h"

/* What a page's paginator runs over; NULL if it has none. */
const Pages *pagination_list(const Page *page);

/* These need a page that has a list. Parts count from 1, and there is always a first. */
size_t pagination_count(const Site *site, const Page *page);
Pages pagination_part(const Site *site, const Page *page, size_t number);
Str pagination_output(Arena *arena, const Page *page, size_t number);

/* A sitemap of more URLs than this is split. */
enum {
    SITEMAP_MOST_URLS = 50000
};

/* Part `number` of any list, with `size` pages to a part, or all of them for 0. It borrows. */
Pages pages_part(const Pages *pages, size_t size, size_t number);

/* The output of a file that belongs to a list, such as "posts/atom.xml". */
Str page_output_beside(Arena *arena, const Page *page, Str name);
