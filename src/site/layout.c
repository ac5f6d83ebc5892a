#include "site/layout.h"

#include "base/path.h"

#define IS_ONE_OF(name, ...) is_one_of(name, (const char *const[]){__VA_ARGS__, NULL})

static bool is_one_of(Str name, const char *const *names) {
    for (; *names; names++)
        if (str_is(name, *names))
            return true;
    return false;
}

bool layout_is_scratch(Str name) {
    if (name.length == 0)
        return false;
    if (name.data[0] == '.')
        return !IS_ONE_OF(name, ".well-known", ".htaccess", ".nojekyll", ".domains");
    if (str_ends_with(name, STR("~")) || str_starts_with(name, STR("~$")) ||
        (name.data[0] == '#' && str_ends_with(name, STR("#"))))
        return true;
    if (str_ends_with(name, STR(".md")))
        return false;
    return str_ends_with(name, STR("___jb_tmp___")) || str_ends_with(name, STR("___jb_old___")) ||
           IS_ONE_OF(path_extension(name), ".swp", ".swo", ".swx", ".tmp", ".crswap", ".bak") ||
           IS_ONE_OF(name, "Thumbs.db", "desktop.ini", "Desktop.ini", "__MACOSX", "Icon\r");
}

bool layout_is_reserved(const Layout *layout, Str path) {
    return !layout->is_bare &&
           IS_ONE_OF(str_take_until(&path, '/'), "templates", "static", "data", "i18n", "themes");
}

bool layout_wants(const Layout *layout, Str path) {
    Str name = path_name(path), folder = path_folder(path);
    if (layout_is_scratch(name))
        return false;
    if (layout_is_reserved(layout, path))
        return !str_is(path_folder(folder), "themes") ||
               IS_ONE_OF(name, "theme.yaml", "templates", "static", "i18n");
    if (layout->content.length == 0)
        return !IS_ONE_OF(path, "public", "site.yaml") && !str_is(name, "node_modules");
    return path_is_within(path, layout->content) || path_is_within(layout->content, path);
}

bool layout_is_content(const Layout *layout, Str path, Str *inside) {
    *inside = path;
    if (layout->content.length == 0)
        return !layout_is_reserved(layout, path);
    return str_take_prefix(inside, layout->content) && str_take_prefix(inside, STR("/"));
}

bool layout_is_page(Str path) {
    Str extension = path_extension(path);
    return str_equal_ignoring_case(extension, STR(".md")) ||
           str_equal_ignoring_case(extension, STR(".markdown"));
}
