#include "value/bytes.h"

#include "base/unicode.h"
#include "value/methods.h"
#include "value/print.h"

typedef struct {
    Object object;
    Str bytes;
} ByteString;

Value bytes_create(Arena *arena, Str bytes) {
    ByteString *string = arena_allocate(arena, sizeof *string);
    *string = (ByteString){{&bytes_type}, bytes};
    return value_object(&string->object);
}

static Str bytes_of(const Object *object) {
    return ((const ByteString *)object)->bytes;
}

Str value_bytes(Value value) {
    return bytes_of(value.object);
}

static size_t bytes_length(Eval *eval, Object *self) {
    (void)eval;
    return bytes_of(self).length;
}

static Value bytes_item(Eval *eval, Object *self, size_t index) {
    (void)eval;
    return value_integer((unsigned char)bytes_of(self).data[index]);
}

/* It looks like the `repr` of its bytes read as Latin-1, with all beyond ASCII escaped. */
static bool bytes_print(Eval *eval, Object *self, Buffer *out) {
    Str bytes = bytes_of(self);
    if (!eval_charge(eval, 8 + 2 * bytes.length))
        return false;
    Buffer latin = {0}, quoted = {0};
    for (size_t i = 0; i < bytes.length; i++)
        utf8_append(&latin, (unsigned char)bytes.data[i]);
    print_quoted(&quoted, buffer_str(&latin));
    buffer_append_byte(out, 'b');
    print_in_ascii(out, buffer_str(&quoted));
    buffer_finish(&latin);
    buffer_finish(&quoted);
    return true;
}

const ObjectType bytes_type = {
    .name = "string of bytes",
    .shape = OBJECT_ITERABLE,
    .length = bytes_length,
    .item = bytes_item,
    .print = bytes_print,
};

typedef struct {
    uint32_t limit; /* the first code point that it lacks */
    Str errors;     /* what to do with those */
} Encoding;

enum {
    UNICODE_END = 0x110000
};

static bool bind_encoding(Eval *eval, const MethodCall *call, Encoding *out) {
    static const struct {
        Str name;
        uint32_t limit;
    } known[] = {
        {STR_INIT("utf-8"), UNICODE_END}, {STR_INIT("utf8"), UNICODE_END},
        {STR_INIT("utf_8"), UNICODE_END}, {STR_INIT("ascii"), 0x80},
        {STR_INIT("us-ascii"), 0x80},     {STR_INIT("latin-1"), 0x100},
        {STR_INIT("latin1"), 0x100},      {STR_INIT("iso-8859-1"), 0x100},
    };
    Value given[] = {value_string(STR("utf-8")), value_string(STR("strict"))};
    Str name;
    if (!ARGUMENTS_BIND(eval, call->arguments, call->name, 0, given, "encoding", "errors") ||
        !argument_text(eval, given[0], "`encoding`", &name) ||
        !argument_text(eval, given[1], "`errors`", &out->errors))
        return false;
    for (size_t i = 0; i < COUNT_OF(known); i++) {
        out->limit = known[i].limit;
        if (str_equal_ignoring_case(name, known[i].name))
            return true;
    }
    return eval_fail(eval, "`%s` knows utf-8, ascii and latin-1, but not %s", call->name,
                     value_cite(eval, given[0]));
}

static bool encode(Eval *eval, const MethodCall *call, Value *out) {
    Str text = value_str(call->self);
    Encoding encoding;
    if (!bind_encoding(eval, call, &encoding))
        return false;
    if (encoding.limit != UNICODE_END) {
        size_t start = eval_text_start(eval);
        for (size_t at = 0; at < text.length;) {
            uint32_t c = utf8_next(text, &at);
            if (!eval_charge(eval, c < encoding.limit ? 1 : STEPS_PER_PRINTF))
                return false;
            if (c < encoding.limit || str_is(encoding.errors, "replace"))
                buffer_append_byte(&eval->scratch, c < encoding.limit ? (char)c : '?');
            else if (str_is(encoding.errors, "xmlcharrefreplace"))
                buffer_format(&eval->scratch, "&#%u;", c);
            else if (str_is(encoding.errors, "backslashreplace"))
                print_code_point_escape(&eval->scratch, c);
            else if (!str_is(encoding.errors, "ignore"))
                return eval_fail(eval, "this encoding has no character U+%04X", c);
        }
        if (!eval_text_take(eval, start, VALUE_STRING, out))
            return false;
        text = value_str(*out);
    }
    *out = bytes_create(eval->arena, text);
    return true;
}

const Method encoding_methods[] = {
    {STR_INIT("encode"), encode, .flags = METHOD_BINDS},
    {.run = NULL},
};

static bool decode(Eval *eval, const MethodCall *call, Value *out) {
    Str rest = bytes_of(call->self.object);
    Encoding encoding;
    if (!bind_encoding(eval, call, &encoding) || !eval_charge(eval, rest.length))
        return false;
    size_t start = eval_text_start(eval);
    for (;; rest = str_skip(rest, 1)) {
        size_t valid =
            (encoding.limit == UNICODE_END ? utf8_valid_prefix : utf8_ascii_prefix)(rest);
        buffer_append(&eval->scratch, str_slice(rest, 0, valid));
        rest = str_skip(rest, valid);
        if (!rest.length)
            return eval_text_take(eval, start, VALUE_STRING, out);
        if (encoding.limit == 0x100)
            utf8_append(&eval->scratch, (unsigned char)rest.data[0]);
        else if (str_is(encoding.errors, "replace"))
            utf8_append(&eval->scratch, UNICODE_REPLACEMENT);
        else if (!str_is(encoding.errors, "ignore"))
            return eval_fail(eval, "these bytes are not valid in this encoding");
    }
}

static bool to_hex(Eval *eval, const MethodCall *call, Value *out) {
    Str bytes = bytes_of(call->self.object);
    size_t start = eval_text_start(eval);
    if (!eval_charge(eval, bytes.length))
        return false;
    for (size_t i = 0; i < bytes.length; i++) {
        buffer_append_byte(&eval->scratch, "0123456789abcdef"[bytes.data[i] >> 4 & 15]);
        buffer_append_byte(&eval->scratch, "0123456789abcdef"[bytes.data[i] & 15]);
    }
    return eval_text_take(eval, start, VALUE_STRING, out);
}

const Method bytes_methods[] = {
    {STR_INIT("decode"), decode, .flags = METHOD_BINDS},
    {STR_INIT("hex"), to_hex},
    {.run = NULL},
};
