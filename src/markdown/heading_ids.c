#include "markdown/heading_ids.h"

#include <unicase.h>
#include <unictype.h>

#include "base/unicode.h"

void heading_ids_finish(HeadingIds *ids) {
    map_finish(&ids->repeats);
    buffer_finish(&ids->slug);
}

void heading_ids_reserve(HeadingIds *ids, Arena *arena, Str id) {
    map_set(&ids->repeats, id, ARENA_NEW(arena, int64_t));
}

static void append_slug(Buffer *out, Str title) {
    const uint32_t kept = UC_CATEGORY_MASK_L | UC_CATEGORY_MASK_M | UC_CATEGORY_MASK_Nd |
                          UC_CATEGORY_MASK_Nl | UC_CATEGORY_MASK_Pc;
    for (size_t at = 0; at < title.length;) {
        uint32_t c = utf8_next(title, &at);
        if (c >= 0x80) {
            if (uc_is_general_category_withtable(c, kept))
                utf8_append(out, uc_tolower(c));
        } else if (ascii_is_alphanumeric((char)c) || c == '-' || c == '_') {
            buffer_append_byte(out, ascii_lower((char)c));
        } else if (c == ' ') {
            buffer_append_byte(out, '-');
        }
    }
}

Str heading_ids_make(HeadingIds *ids, Arena *arena, Str title) {
    Buffer *slug = &ids->slug;
    slug->length = 0;
    append_slug(slug, title);
    if (slug->length == 0)
        buffer_append(slug, STR("section"));
    size_t stem = slug->length;
    int64_t *repeats = map_get(&ids->repeats, buffer_str(slug));
    while (repeats && map_get(&ids->repeats, buffer_str(slug))) {
        slug->length = stem;
        buffer_append_byte(slug, '-');
        buffer_append_integer(slug, ++*repeats);
    }
    Str id = arena_copy(arena, buffer_str(slug));
    heading_ids_reserve(ids, arena, id);
    return id;
}
