#include "base/path.h"

Str path_folder(Str path) {
    size_t slash = str_find_last_byte(path, '/');
    return str_slice(path, 0, slash == STR_NOT_FOUND ? 0 : slash);
}

Str path_name(Str path) {
    size_t slash = str_find_last_byte(path, '/');
    return slash == STR_NOT_FOUND ? path : str_skip(path, slash + 1);
}

Str path_extension(Str path) {
    Str name = path_name(path);
    size_t dot = str_find_last_byte(name, '.');
    return str_skip(name, dot == STR_NOT_FOUND || dot == 0 ? name.length : dot);
}

Str path_stem(Str path) {
    Str name = path_name(path);
    return str_slice(name, 0, name.length - path_extension(name).length);
}

Str path_join(Arena *arena, Str folder, Str name) {
    bool needs_slash = folder.length && name.length && !str_ends_with(folder, STR("/"));
    return ARENA_CONCAT(arena, folder, needs_slash ? STR("/") : STR(""), name);
}

bool path_normalise(Arena *arena, Str path, Str *out) {
    if (str_find_byte(path, '\0') != STR_NOT_FOUND)
        return false;
    char *text = arena_allocate(arena, path.length + 1);
    size_t length = 0;
    while (path.length) {
        Str part = str_take_until(&path, '/');
        if (str_is(part, "..")) {
            if (length == 0)
                return false;
            length = path_folder((Str){text, length}).length;
        } else if (part.length && !str_is(part, ".")) {
            if (length)
                text[length++] = '/';
            memcpy(text + length, part.data, part.length);
            length += part.length;
        }
    }
    text[length] = '\0';
    *out = (Str){text, length};
    return true;
}

bool path_is_within(Str path, Str folder) {
    str_take_suffix(&folder, STR("/"));
    return folder.length == 0 ||
           (str_take_prefix(&path, folder) && (path.length == 0 || path.data[0] == '/'));
}
