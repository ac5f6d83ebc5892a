#include "site/url.h"

#include "base/escape.h"
#include "base/path.h"
#include "base/unicode.h"

static bool needs_escapes(Str path) {
    for (size_t i = 0; i < path.length; i++) {
        char c = path.data[i];
        if (!ascii_is_alphanumeric(c) && c != '/' && c != '-' && c != '.' && c != '_' && c != '~')
            return true;
    }
    return false;
}

Str url_from_path(Arena *arena, Str base, Str path, Str suffix) {
    if (!needs_escapes(path))
        return ARENA_CONCAT(arena, base, path, suffix);
    Buffer encoded = {0};
    escape_url(&encoded, path, "/");
    Str url = ARENA_CONCAT(arena, base, buffer_str(&encoded), suffix);
    buffer_finish(&encoded);
    return url;
}

Str url_from_output(Arena *arena, Str base, Str output) {
    if (str_is(path_name(output), "index.html"))
        str_take_suffix(&output, STR("index.html"));
    return url_from_path(arena, base, output, STR(""));
}

Str url_decode(Arena *arena, Str url) {
    if (str_find_byte(url, '%') == STR_NOT_FOUND)
        return url;
    Buffer decoded = {0};
    unescape_url(&decoded, url);
    Str result = arena_copy(arena, buffer_str(&decoded));
    buffer_finish(&decoded);
    return result;
}

Str url_path(Str url) {
    size_t end = 0;
    while (end < url.length && url.data[end] != '?' && url.data[end] != '#')
        end++;
    return str_slice(url, 0, end);
}

bool url_is_absolute(Str url) {
    if (url.length == 0 || !ascii_is_letter(url.data[0]))
        return str_starts_with(url, STR("//"));
    for (size_t i = 1; i < url.length; i++) {
        char c = url.data[i];
        if (!ascii_is_alphanumeric(c) && c != '+' && c != '-' && c != '.')
            return c == ':';
    }
    return false;
}

Str url_resolve(Arena *arena, Str from, Str url) {
    if (url_is_absolute(url) || str_starts_with(url, STR("/")))
        return url;
    Str path = url_path(url), tail = str_skip(url, path.length);
    if (path.length == 0)
        return ARENA_CONCAT(arena, from, tail);
    /* `text` always ends in a slash, until the last part goes on. */
    Str folder = path_folder(from);
    char *text = arena_allocate(arena, folder.length + url.length + 2);
    size_t length = folder.length;
    if (length)
        memcpy(text, folder.data, length);
    text[length++] = '/';
    for (bool is_last = false; !is_last;) {
        is_last = str_find_byte(path, '/') == STR_NOT_FOUND;
        Str part = str_take_until(&path, '/');
        if (str_is(part, "..")) {
            length = path_folder((Str){text, length - 1}).length + 1;
        } else if (part.length && !str_is(part, ".")) {
            memcpy(text + length, part.data, part.length);
            length += part.length;
            if (!is_last)
                text[length++] = '/';
        }
    }
    if (tail.length)
        memcpy(text + length, tail.data, tail.length);
    return (Str){text, length + tail.length};
}

bool url_to_path(Arena *arena, Str base, Str url, Str *out) {
    Str path;
    base = url_decode(arena, str_skip(base, 1));
    str_take_suffix(&base, STR("/"));
    if (!path_normalise(arena, url_decode(arena, url_path(url)), &path) ||
        !path_is_within(path, base))
        return false;
    *out = str_skip(path, base.length);
    str_take_prefix(out, STR("/"));
    return true;
}

Str url_spelling(Arena *arena, Str name) {
    name = unicode_nfc(arena, name);
    if (str_find_byte(name, ' ') == STR_NOT_FOUND)
        return name;
    char *text = arena_duplicate(arena, name.data, name.length);
    for (size_t i = 0; i < name.length; i++)
        if (text[i] == ' ')
            text[i] = '-';
    return (Str){text, name.length};
}

bool url_output_for(Arena *arena, Str address, Str *out) {
    static const char *const file_endings[] = {".html", ".htm", ".xml", ".json", ".txt"};
    if (!path_normalise(arena, address, out))
        return false;
    for (Str rest = *out; rest.length;) {
        Str part = str_take_until(&rest, '/');
        if (str_equal_ignoring_case(part, STR(".git")) || str_starts_with(part, STR(".quoin")))
            return false;
    }
    for (size_t i = 0; i < COUNT_OF(file_endings) && !str_ends_with(address, STR("/")); i++)
        if (str_is(path_extension(*out), file_endings[i]))
            return true;
    *out = path_join(arena, *out, STR("index.html"));
    return true;
}
