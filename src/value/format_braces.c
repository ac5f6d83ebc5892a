/* `"{0.name[key]!r:>{width}}".format(...)` */
#include "value/access.h"
#include "value/format.h"
#include "value/iterate.h"
#include "value/print.h"

typedef struct {
    Eval *eval;
    bool is_markup;
    const Arguments *arguments; /* NULL for `format_map` */
    Value mapping;
    int64_t next; /* the argument that `{}` stands for */
    bool has_numbered_field;
} Braces;

typedef struct {
    Str name, spec;
    char conversion;
} Field;

/* Removes and returns what comes before the first of `stops`. */
static Str take_before(Str *rest, const char *stops) {
    size_t end = 0;
    while (end < rest->length && !(rest->data[end] && strchr(stops, rest->data[end])))
        end++;
    Str taken = str_slice(*rest, 0, end);
    *rest = str_skip(*rest, end);
    return taken;
}

static Value read_key(Str text) {
    Str rest = text;
    int64_t index;
    return format_take_number(&rest, &index) && !rest.length ? value_integer(index)
                                                             : value_string(text);
}

/* Python's `subject[key]`, which unlike Jinja's has no attributes to fall back on. */
static bool strict_item(Eval *eval, Value subject, Value key, Value *out) {
    bool found = false;
    if (value_is_mapping(subject)) {
        if (!mapping_find(eval, subject, key, out, &found))
            return false;
    } else if (!value_is_text(key) || subject.kind == VALUE_UNDEFINED ||
               value_has_shape(subject, OBJECT_PLAIN)) {
        if (!value_item(eval, subject, key, out))
            return false;
        found = out->kind != VALUE_UNDEFINED || subject.kind == VALUE_UNDEFINED;
    }
    return found || undefined_fail(eval, undefined_member(eval, subject, key));
}

static bool find_argument(Braces *braces, Str name, bool has_path, Value *out) {
    Eval *eval = braces->eval;
    const Arguments *arguments = braces->arguments;
    Value key = name.length ? read_key(name) : value_integer(braces->next++);
    if (value_is_text(key)) {
        if (!arguments)
            return strict_item(eval, braces->mapping, key, out);
        for (size_t i = 0; i < arguments->named_count; i++) {
            *out = arguments->named[i].value;
            if (str_equal(value_str(arguments->named[i].key), name))
                return eval_charge(eval, i);
        }
        return eval_fail(eval, "`format` was given no argument %s", value_cite(eval, key));
    }
    braces->has_numbered_field |= name.length && !(braces->is_markup && has_path);
    if (braces->has_numbered_field && braces->next)
        return eval_fail(eval, "a format cannot have both `{}` and numbered fields");
    if (!arguments || (size_t)key.integer >= arguments->count)
        return eval_fail(eval, "the format has more fields than there are values");
    *out = arguments->positional[key.integer];
    return true;
}

static bool find_value(Braces *braces, Str path, Value *out) {
    Eval *eval = braces->eval;
    Str first = take_before(&path, ".[");
    if (!find_argument(braces, first, path.length > 0, out))
        return false;
    while (path.length) {
        bool is_item = str_take_prefix(&path, STR("["));
        bool is_attribute = !is_item && str_take_prefix(&path, STR("."));
        Str name = take_before(&path, is_item ? "]" : ".[");
        Value owner = *out;
        if (!name.length || !(is_attribute || (is_item && str_take_prefix(&path, STR("]")))))
            return eval_fail(eval, "a field of the format has a malformed `.name` or `[key]`");
        if (!eval_charge(eval, 4) || !(is_item ? strict_item(eval, owner, read_key(name), out)
                                               : value_own_attribute(eval, owner, name, out)))
            return false;
        if (is_attribute && out->kind == VALUE_UNDEFINED && owner.kind != VALUE_UNDEFINED)
            return undefined_fail(eval, *out);
    }
    return true;
}

/* Reads from after a `{` to after its `}`. */
static bool take_field(Eval *eval, Str *rest, Field *field) {
    *field = (Field){.name = *rest};
    for (take_before(rest, "[{}:!"); str_take_prefix(rest, STR("[")); take_before(rest, "[{}:!"))
        take_before(rest, "]");
    field->name.length -= rest->length;
    if (str_take_prefix(rest, STR("!"))) {
        Str conversion = take_before(rest, ":}");
        if (conversion.length != 1 || !ascii_is_one_of(conversion.data[0], "sra"))
            return eval_fail(eval, "a `!` in a format is followed by `s`, `r` or `a`");
        field->conversion = conversion.data[0];
    }
    if (str_take_prefix(rest, STR(":"))) {
        size_t end = 0;
        for (int depth = 0; end < rest->length && (depth || rest->data[end] != '}'); end++)
            depth += (rest->data[end] == '{') - (rest->data[end] == '}');
        field->spec = str_slice(*rest, 0, end);
        *rest = str_skip(*rest, end);
    }
    return str_take_prefix(rest, STR("}")) ||
           eval_fail(eval, "a `{` in the format is never closed; write `{{` for the character");
}

static bool expand(Braces *braces, Str pattern, int depth);

static bool write_field(Braces *braces, Field field, int depth) {
    Eval *eval = braces->eval;
    Value value, text;
    size_t start = eval_text_start(eval);
    if (!find_value(braces, field.name, &value))
        return false;
    /* Printing markup as a string gives a plain one, which is then escaped. */
    if (field.conversion && !format_convert(eval, value, field.conversion, &value))
        return false;
    if (str_contains(field.spec, STR("{"))) {
        if (depth > 0)
            return eval_fail(eval, "the fields of the format are nested too deeply");
        if (!expand(braces, field.spec, depth + 1) ||
            !eval_text_take(eval, start, VALUE_STRING, &text))
            return false;
        field.spec = value_str(text);
    }
    if (!braces->is_markup)
        return format_value(eval, value, field.spec);
    if (value.kind == VALUE_UNDEFINED && value_acts_as_html(eval, value))
        return undefined_fail(eval, value);
    if (!field.spec.length)
        return value_write(eval, value, true);
    if (value_is_html(value))
        return eval_fail(eval, "markup takes no format inside a format that is markup");
    return format_value(eval, value, field.spec) &&
           eval_text_take(eval, start, VALUE_STRING, &text) && value_write(eval, text, true);
}

static bool expand(Braces *braces, Str pattern, int depth) {
    Eval *eval = braces->eval;
    if (!eval_charge(eval, pattern.length / BYTES_DECODED_PER_STEP))
        return false;
    while (pattern.length) {
        Field field;
        buffer_append(&eval->scratch, take_before(&pattern, "{}"));
        if (str_take_prefix(&pattern, STR("{{")) || str_take_prefix(&pattern, STR("}}")))
            buffer_append_byte(&eval->scratch, pattern.data[-1]);
        else if (str_take_prefix(&pattern, STR("}")))
            return eval_fail(eval,
                             "a `}` in the format closes nothing; write `}}` for the character");
        else if (str_take_prefix(&pattern, STR("{")) &&
                 !(take_field(eval, &pattern, &field) && eval_charge(eval, 8) &&
                   write_field(braces, field, depth)))
            return false;
    }
    return true;
}

bool format_braces(Eval *eval, Value pattern, const Arguments *arguments, Value *out) {
    Braces braces = {eval, pattern.kind == VALUE_MARKUP, arguments};
    size_t start = eval_text_start(eval);
    return expand(&braces, value_str(pattern), 0) && eval_text_take(eval, start, pattern.kind, out);
}

bool format_braces_from(Eval *eval, Str pattern, Value mapping, Value *out) {
    Braces braces = {.eval = eval, .mapping = mapping};
    size_t start = eval_text_start(eval);
    return expand(&braces, pattern, 0) && eval_text_take(eval, start, VALUE_STRING, out);
}
