/* A `.po` file, and look-ups in it. */
#include <stdlib.h>

#include "base/unicode.h"
#include "data/catalogue.h"
#include "data/decode.h"

static void look_up(const Catalogue *catalogue, Str context) {
    static const int64_t counts[] = {0, 1, 2, 111, INT64_MIN};
    for (size_t i = 0; i <= COUNT_OF(counts); i++) {
        Str found;
        if (catalogue_find(catalogue, context, STR("a"), i ? &counts[i - 1] : NULL, &found) &&
            (found.length == 0 || utf8_valid_prefix(found) != found.length))
            abort();
    }
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    Arena arena = {0};
    Diagnostic error = {0};
    Str text;
    const Catalogue *catalogue;
    if (decode_text(&arena, STR("a.po"), (Str){(const char *)data, size}, STR(""), &text, &error) &&
        catalogue_read(&arena, STR("a.po"), text, &catalogue, &error)) {
        look_up(catalogue, (Str){0});
        look_up(catalogue, STR("c"));
    } else if (error.line == 0) {
        abort();
    }
    diagnostic_finish(&error);
    arena_finish(&arena);
    return 0;
}
