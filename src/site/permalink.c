#include "site/permalink.h"

#include "base/suggest.h"
#include "site/slug.h"

typedef enum {
    PART_YEAR,
    PART_MONTH,
    PART_DAY,
    PART_SLUG,
    PART_TITLE,
    PART_FILENAME,
    PART_SECTION,
    PART_SECTIONS,
    PART_COUNT,
} Part;

static const char *const names[PART_COUNT] = {":year",  ":month",    ":day",     ":slug",
                                              ":title", ":filename", ":section", ":sections"};

/* Takes one placeholder, or the text up to the next. */
static Str take_piece(Str *rest) {
    bool is_placeholder = rest->data[0] == ':';
    size_t end = 1;
    while (end < rest->length &&
           (is_placeholder ? ascii_is_letter(rest->data[end]) : rest->data[end] != ':'))
        end++;
    Str piece = str_slice(*rest, 0, end);
    *rest = str_skip(*rest, end);
    return piece;
}

static Part part_named(Str piece) {
    Part part = 0;
    while (part < PART_COUNT && !str_is(piece, names[part]))
        part++;
    return part;
}

bool permalink_check(Str pattern, Diagnostic *error) {
    while (pattern.length) {
        Suggestion suggestion = {.word = take_piece(&pattern)};
        if (suggestion.word.data[0] != ':' || part_named(suggestion.word) < PART_COUNT)
            continue;
        for (size_t i = 0; i < PART_COUNT; i++)
            suggestion_offer(&suggestion, str_from(names[i]));
        diagnostic_set(error, "there is no placeholder `%.*s`", STR_ARG(suggestion.word));
        diagnostic_hint(error, "there are :year, :month, :day, :slug, :title, :filename, :section "
                               "and :sections");
        diagnostic_suggest(error, suggestion.best);
        return false;
    }
    return true;
}

bool permalink_expand(Arena *arena, Str pattern, const PermalinkParts *parts, Str *out) {
    Buffer text = {0};
    bool is_whole = true;
    while (pattern.length && is_whole) {
        Str piece = take_piece(&pattern), folder = parts->folder;
        Part part = part_named(piece);
        if (part <= PART_DAY && !parts->date) {
            is_whole = false;
            continue;
        }
        switch (part) {
        case PART_YEAR: date_format(&text, parts->date, STR("%Y"), STR("")); break;
        case PART_MONTH: date_format(&text, parts->date, STR("%m"), STR("")); break;
        case PART_DAY: date_format(&text, parts->date, STR("%d"), STR("")); break;
        case PART_SLUG: buffer_append(&text, parts->slug); break;
        case PART_TITLE: buffer_append(&text, slug_from_text(arena, parts->title)); break;
        case PART_FILENAME: buffer_append(&text, parts->filename); break;
        case PART_SECTION: buffer_append(&text, str_take_until(&folder, '/')); break;
        case PART_SECTIONS: buffer_append(&text, folder); break;
        case PART_COUNT: buffer_append(&text, piece); break;
        }
    }
    *out = arena_copy(arena, buffer_str(&text));
    buffer_finish(&text);
    return is_whole;
}
