#include "render/paginator.h"

#include "value/access.h"

static Value ask(Eval *eval, Field field, size_t number) {
    Reader *reader = eval->host;
    return reader_peek(reader, reader->page, (Key){field, number});
}

static bool part_url(Eval *eval, const Arguments *arguments, Value *out) {
    Value number = value_integer((int64_t)((Reader *)eval->host)->number);
    int64_t wanted;
    if (!ARGUMENTS_BIND(eval, arguments, "url", 0, &number, "n") ||
        !argument_integer(eval, number, "the number of `paginator.url`", &wanted))
        return false;
    *out = ask(eval, FIELD_PART_URL, wanted > 0 && wanted < UINT32_MAX ? (size_t)wanted : 0);
    return true;
}

static const char *const names[] = {"pages",    "number",   "count", "total",
                                    "prev_url", "next_url", "url"};

static bool attribute(Eval *eval, Object *self, Str name, Value *out) {
    (void)self;
    static const Native url = NATIVE("url", part_url);
    size_t number = ((Reader *)eval->host)->number, which = 0;
    while (which < COUNT_OF(names) && !str_is(name, names[which]))
        which++;
    switch (which) {
    case 0: *out = ask(eval, FIELD_PART_PAGES, number); break;
    case 1: *out = value_integer((int64_t)number); break;
    case 2: *out = ask(eval, FIELD_PART_COUNT, 0); break;
    case 3: *out = ask(eval, FIELD_PART_TOTAL, 0); break;
    case 4: *out = ask(eval, FIELD_PART_URL, number - 1); break;
    case 5: *out = ask(eval, FIELD_PART_URL, number + 1); break;
    case 6: *out = value_native(&url); break;
    default: *out = value_undefined(); break;
    }
    return true;
}

static void suggest(Eval *eval, Object *self, Suggestion *suggestion) {
    (void)eval;
    (void)self;
    for (size_t i = 0; i < COUNT_OF(names); i++)
        suggestion_offer(suggestion, str_from(names[i]));
}

Value paginator_create(Eval *eval) {
    static const ObjectType type = {"paginator", .attribute = attribute, .suggest = suggest};
    static const Object paginator = {&type};
    if (ask(eval, FIELD_PAGINATOR, 0).kind == VALUE_UNDEFINED)
        return value_undefined();
    return value_object((Object *)&paginator);
}
