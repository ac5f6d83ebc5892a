#include "data/json.h"

#include <jansson.h>

#include "base/limits.h"

/* What jansson is given: the file, with quotes around each integer that it would refuse. */
typedef struct {
    Buffer text;          /* empty if there is no such integer */
    ARRAY(size_t) quotes; /* the offsets in `text` of those that were added */
    size_t copied;        /* bytes of the file */
} Quoted;

static void add_quote(Quoted *quoted, Str file, size_t at) {
    buffer_append(&quoted->text, str_slice(file, quoted->copied, at));
    quoted->copied = at;
    ARRAY_PUSH(&quoted->quotes, quoted->text.length);
    buffer_append_byte(&quoted->text, '"');
}

static size_t offset_in_file(const Quoted *quoted, size_t offset) {
    size_t added = 0;
    while (added < quoted->quotes.count && quoted->quotes.items[added] < offset)
        added++;
    return offset - added;
}

static size_t end_of_string(Str text, size_t at) {
    for (at++; at < text.length && text.data[at] != '"'; at++)
        at += text.data[at] == '\\';
    return at + 1;
}

static size_t end_of_number(Str text, size_t at) {
    while (at < text.length &&
           (ascii_is_digit(text.data[at]) || ascii_is_one_of(text.data[at], "+-.eE")))
        at++;
    return at;
}

static bool is_huge_integer(Str number) {
    int64_t integer;
    if (number.length < 19 || str_to_integer(number, &integer))
        return false;
    str_take_prefix(&number, STR("-"));
    for (size_t i = 0; i < number.length; i++)
        if (!ascii_is_digit(number.data[i]))
            return false;
    return number.data[0] != '0';
}

/* Does what jansson has no option for: our limit on nesting, and huge integers. */
static bool prepare(Str path, Str text, Quoted *quoted, Diagnostic *error) {
    int depth = 0;
    for (size_t at = 0, end; at < text.length; at = end) {
        char c = text.data[at];
        end = at + 1;
        depth += (c == '[' || c == '{') - (c == ']' || c == '}');
        if (depth > LIMIT_DATA_NESTING) {
            diagnostic_set(error, "this is nested deeper than the limit of %d levels",
                           LIMIT_DATA_NESTING);
            error->is_limit = true;
            diagnostic_locate(error, path, text, at);
            return false;
        }
        if (c == '"') {
            end = end_of_string(text, at);
        } else if (c == '-' || ascii_is_digit(c)) {
            end = end_of_number(text, at);
            if (is_huge_integer(str_slice(text, at, end))) {
                add_quote(quoted, text, at);
                add_quote(quoted, text, end);
            }
        }
    }
    if (quoted->quotes.count)
        buffer_append(&quoted->text, str_skip(text, quoted->copied));
    return true;
}

static Value copy_string(Arena *arena, const char *text, size_t length) {
    return value_string(arena_copy(arena, (Str){text, length}));
}

static Value to_value(Arena *arena, json_t *json) {
    if (json_is_array(json)) {
        List *list = list_create(arena, json_array_size(json));
        for (size_t i = 0; i < json_array_size(json); i++)
            list_append(arena, list, to_value(arena, json_array_get(json, i)));
        list->frozen = true;
        return value_list(list);
    }
    if (json_is_object(json)) {
        Dict *dict = dict_create(arena, json_object_size(json));
        for (void *at = json_object_iter(json); at; at = json_object_iter_next(json, at)) {
            Value key = copy_string(arena, json_object_iter_key(at), json_object_iter_key_len(at));
            dict_set(arena, dict, key, to_value(arena, json_object_iter_value(at)));
        }
        dict->frozen = true;
        return value_dict(dict);
    }
    switch (json_typeof(json)) {
    case JSON_STRING: return copy_string(arena, json_string_value(json), json_string_length(json));
    case JSON_INTEGER: return value_integer(json_integer_value(json));
    case JSON_REAL: return value_float(json_real_value(json));
    case JSON_NULL: return value_none();
    default: return value_bool(json_is_true(json));
    }
}

/* `before` ends with the token that jansson refused. */
static void add_hint(Diagnostic *error, Str before) {
    char last = before.length ? before.data[before.length - 1] : '\0';
    Str earlier = str_trim_end(str_slice(before, 0, before.length - (before.length > 0)));
    if ((last == ']' || last == '}') && str_ends_with(earlier, STR(",")))
        diagnostic_hint(error, "JSON allows no comma before `%c`", last);
    else if (last == '/' || last == '#')
        diagnostic_hint(error, "JSON has no comments; YAML does");
    else if (last == '\'' || ascii_is_letter(last))
        diagnostic_hint(error, "keys and text go in double quotes");
}

static void explain(Str path, Str text, size_t end, const json_error_t *fault, Diagnostic *error) {
    Str before = str_slice(text, 0, end < text.length ? end : text.length);
    size_t at = before.length - (before.length > 0);
    if (json_error_code(fault) == json_error_out_of_memory)
        memory_exhausted();
    if (json_error_code(fault) == json_error_duplicate_key && at) {
        do
            at--;
        while (at && (text.data[at] != '"' || text.data[at - 1] == '\\'));
        diagnostic_set(error, "the key `%.*s` is given twice",
                       STR_ARG(str_slice(text, at + 1, before.length - 1)));
    } else {
        /* The caret says more than jansson's "near", which may also cut a character in two. */
        Str reason = str_from(fault->text);
        size_t near = str_find(reason, STR(" near '"));
        diagnostic_set(error, "this is not valid JSON: %.*s",
                       STR_ARG(near == STR_NOT_FOUND ? reason : str_slice(reason, 0, near)));
        add_hint(error, before);
    }
    while (at && (text.data[at] & 0xC0) == 0x80)
        at--;
    diagnostic_locate(error, path, text, at);
}

static bool parse(Arena *arena, Str path, Str text, const Quoted *quoted, Value *out,
                  Diagnostic *error) {
    Str input = quoted->quotes.count ? buffer_str(&quoted->text) : text;
    json_error_t fault;
    json_t *json = json_loadb(input.data, input.length,
                              JSON_DECODE_ANY | JSON_REJECT_DUPLICATES | JSON_ALLOW_NUL, &fault);
    if (!json) {
        explain(path, text, offset_in_file(quoted, (size_t)fault.position), &fault, error);
        return false;
    }
    *out = to_value(arena, json);
    json_decref(json);
    return true;
}

bool json_read(Arena *arena, Str path, Str text, Value *out, Diagnostic *error) {
    *out = value_none();
    if (str_trim(text).length == 0)
        return true;
    Quoted quoted = {0};
    bool done =
        prepare(path, text, &quoted, error) && parse(arena, path, text, &quoted, out, error);
    buffer_finish(&quoted.text);
    ARRAY_FINISH(&quoted.quotes);
    return done;
}
