#include "site/pagination.h"

#include "base/path.h"

const Pages *pagination_list(const Page *page) {
    if (page->kind == PAGE_HOME && page->language->has_home_template)
        return &page->language->posts;
    bool has_own = page_is_section(page) || page->kind == PAGE_TERM || page->kind == PAGE_ARCHIVE;
    return has_own ? &page->lists->pages : NULL;
}

static size_t part_size(const Site *site, const Page *page) {
    return (size_t)(page->lists->paginate >= 0 ? page->lists->paginate : site->paginate);
}

size_t pagination_count(const Site *site, const Page *page) {
    size_t size = part_size(site, page), total = pagination_list(page)->count;
    return size && total ? (total - 1) / size + 1 : 1;
}

Pages pages_part(const Pages *pages, size_t size, size_t number) {
    if (size == 0)
        size = pages->count;
    if (pages->count == 0 || number == 0 || number - 1 > (pages->count - 1) / size)
        return (Pages){0};
    size_t first = (number - 1) * size, left = pages->count - first;
    return (Pages){pages->items + first, left < size ? left : size};
}

Pages pagination_part(const Site *site, const Page *page, size_t number) {
    return pages_part(pagination_list(page), part_size(site, page), number);
}

Str page_output_beside(Arena *arena, const Page *page, Str name) {
    Str folder = page->output;
    if (str_is(path_name(folder), "index.html"))
        folder = path_folder(folder);
    else
        folder.length -= path_extension(folder).length;
    return path_join(arena, folder, name);
}

Str pagination_output(Arena *arena, const Page *page, size_t number) {
    if (number <= 1)
        return page->output;
    return page_output_beside(arena, page, arena_format(arena, "page/%zu/index.html", number));
}
