/* A page's bytes, through decoding, front matter, the packed form, values and dates. */
#include <stdlib.h>

#include "base/unicode.h"
#include "data/decode.h"
#include "data/front_matter.h"
#include "data/json.h"

static void require(bool condition) {
    if (!condition)
        abort();
}

static bool is_utf8(Str text) {
    return utf8_valid_prefix(text) == text.length;
}

static void check_error(Diagnostic *error) {
    require(error->line && is_utf8(str_from(error->message)) && is_utf8(str_from(error->hint)));
    diagnostic_finish(error);
}

/* A date that is accepted survives being written and read again, and any text is a format. */
static void check_date(Str text, const TimeZone *zone) {
    Date date, again;
    Diagnostic error = {0};
    Buffer written = {0};
    if (date_parse(text, zone, &date, &error)) {
        again = date_from_unix_at_offset(date_to_unix(&date), date.offset);
        require(again.year == date.year && again.month == date.month && again.day == date.day);
        date_format(&written, &date, STR("%4Y-%m-%dT%T.%f%:z"), STR(""));
        require(date_parse_iso(buffer_str(&written), NULL, &again));
        require(date.offset % 60 || date_compare(&date, &again) == 0);
    }
    date_format(&written, &(Date){2024, 12, 30}, text, text);
    require(is_utf8(buffer_str(&written)) && is_utf8(str_from(error.message)));
    buffer_finish(&written);
    diagnostic_finish(&error);
}

static void check_keys(Arena *arena, const Node *keys) {
    const TimeZone *zone;
    Diagnostic error = {0};
    require(keys->kind == NODE_MAP && time_zone_load(arena, STR("America/Nuuk"), &zone, &error));
    Buffer packed = {0}, again = {0};
    Node copy;
    node_pack(&packed, keys);
    require(node_unpack(arena, buffer_str(&packed), &copy));
    node_pack(&again, &copy);
    require(str_equal(buffer_str(&packed), buffer_str(&again)));
    require(node_to_value(arena, &copy, zone).dict->count == keys->count);
    for (size_t i = 0; i < keys->count; i++)
        if (node_is_scalar(node_value(keys, i)))
            check_date(node_value(keys, i)->text, zone);
    buffer_finish(&packed);
    buffer_finish(&again);
}

static void check_text(Arena *arena, Str text) {
    require(is_utf8(text) && str_find_byte(text, '\r') == STR_NOT_FOUND);
    Diagnostic error = {0};
    Diagnostics warnings = {0};
    FrontMatter found;
    if (front_matter_read(arena, STR("a.md"), text, &found, &warnings, &error)) {
        require(str_ends_with(text, found.body));
        check_keys(arena, &found.keys);
    } else {
        check_error(&error);
    }
    for (size_t i = 0; i < warnings.count; i++)
        check_error(&warnings.items[i]);
    diagnostics_finish(&warnings);
    Value value;
    if (!json_read(arena, STR("a.json"), text, &value, &error))
        check_error(&error);
    check_date(text, NULL);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    Diagnostic error = {0};
    Str bytes = {(const char *)data, size}, text;
    if (decode_text(&arena, STR("a.md"), bytes, size % 2 ? STR("") : STR("cp1252"), &text, &error))
        check_text(&arena, text);
    else
        check_error(&error);
    Node node;
    if (node_unpack(&arena, bytes, &node))
        node_to_value(&arena, &node, NULL);
    arena_finish(&arena);
    return 0;
}
