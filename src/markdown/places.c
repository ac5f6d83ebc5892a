#include "markdown/places.h"

#include "base/unicode.h"

enum {
    MILESTONE_DISTANCE = 256
};

void places_finish(MarkdownPlaces *places) {
    ARRAY_FINISH(&places->milestones);
}

static MarkdownPlace place_after(MarkdownPlace place, Str text) {
    size_t last = str_find_last_byte(text, '\n');
    if (last != STR_NOT_FOUND) {
        uint32_t lines = 1;
        for (size_t i = 0; i < last; i++)
            lines += text.data[i] == '\n';
        place = (MarkdownPlace){place.line + lines, 1};
        text = str_skip(text, last + 1);
    }
    place.column += (uint32_t)utf8_count(text);
    return place;
}

/* `offset` is at or after the milestone. */
static MarkdownPlace place_from(const MarkdownPlaces *places, size_t milestone, size_t offset) {
    return place_after(places->milestones.items[milestone],
                       str_slice(places->text, milestone * MILESTONE_DISTANCE, offset));
}

MarkdownPlace places_find(MarkdownPlaces *places, size_t offset) {
    if (offset > places->text.length)
        offset = places->text.length;
    size_t milestone = offset / MILESTONE_DISTANCE;
    for (size_t i = places->milestones.count; i <= milestone; i++) {
        MarkdownPlace place = i ? place_from(places, i - 1, i * MILESTONE_DISTANCE)
                                : (MarkdownPlace){places->first_line ? places->first_line : 1, 1};
        ARRAY_PUSH(&places->milestones, place);
    }
    return place_from(places, milestone, offset);
}

MarkdownPlace markdown_link_place(const MarkdownLink *link) {
    return places_find(link->places, link->offset);
}
