/* `"%(name)-8.2f" % values` */
#include <math.h>

#include "base/unicode.h"
#include "value/access.h"
#include "value/format.h"
#include "value/iterate.h"
#include "value/number.h"
#include "value/print.h"
#include "value/text.h"
#include "value/view.h"

typedef struct {
    Eval *eval;
    Str rest; /* of the pattern */
    bool is_markup;
    Value operand;
    const Value *values; /* those yet to be used */
    size_t count;
    Value named; /* what the last `%(name)` stood for */
} Percent;

static bool take_value(Percent *percent, Value *out) {
    if (percent->count == 0)
        return eval_fail(percent->eval, "the format has more `%%` fields than there are values");
    percent->count--;
    *out = *percent->values++;
    return true;
}

/* Reads `name)`. The value of that key becomes the only one left. */
static bool take_key(Percent *percent) {
    Eval *eval = percent->eval;
    size_t end = 0;
    for (int depth = 1; depth; end++) {
        if (end == percent->rest.length)
            return eval_fail(eval, "a `%%(` in the format is never closed");
        depth += (percent->rest.data[end] == '(') - (percent->rest.data[end] == ')');
    }
    Value key = value_string(str_slice(percent->rest, 0, end - 1)), owner = percent->operand;
    percent->rest = str_skip(percent->rest, end);
    percent->values = &percent->named;
    percent->count = 1;
    if (owner.kind == VALUE_UNDEFINED)
        return value_item(eval, owner, key, &percent->named);
    if (!value_is_mapping(owner))
        return argument_fail(eval, owner, "the values for a format with names", "a dict");
    bool found;
    return mapping_find(eval, owner, key, &percent->named, &found) &&
           (found || undefined_fail(eval, undefined_member(eval, owner, key)));
}

/* Reads a width or a precision: digits, or `*` for the next value. */
static bool take_size(Percent *percent, int64_t *out) {
    if (!str_take_prefix(&percent->rest, STR("*"))) {
        format_take_number(&percent->rest, out);
        return true;
    }
    Value size;
    if (percent->is_markup)
        return eval_fail(percent->eval, "a format that is markup cannot use `*`");
    if (!take_value(percent, &size) ||
        !argument_integer(percent->eval, size, "the value for a `*`", out))
        return false;
    *out = *out < -INT32_MAX ? -INT32_MAX : *out;
    return true;
}

static bool take_spec(Percent *percent, FormatSpec *spec) {
    bool left = false, zeros = false;
    *spec = (FormatSpec){.precision = -1};
    for (Str *rest = &percent->rest; rest->length; *rest = str_skip(*rest, 1)) {
        char flag = rest->data[0];
        if (!ascii_is_one_of(flag, "-+ #0"))
            break;
        left |= flag == '-';
        zeros |= flag == '0';
        spec->alternate |= flag == '#';
        if (flag == '+' || (flag == ' ' && !spec->sign))
            spec->sign = flag;
    }
    if (!take_size(percent, &spec->width))
        return false;
    if (str_take_prefix(&percent->rest, STR("."))) {
        spec->precision = 0;
        if (!take_size(percent, &spec->precision))
            return false;
        spec->precision = spec->precision < 0 ? 0 : spec->precision;
    }
    Str *rest = &percent->rest;
    if (rest->length && ascii_is_one_of(rest->data[0], "hlL"))
        *rest = str_skip(*rest, 1);
    if (!rest->length)
        return eval_fail(percent->eval, "the format ends in the middle of a `%%` field");
    Str type = text_character_at(*rest, 0);
    if (!ascii_is_one_of(type.data[0], "sracdiuoxXeEfFgG")) {
        diagnostic_set(percent->eval->error, "`%%%.*s` is not a format", STR_ARG(type));
        diagnostic_hint(percent->eval->error, "write `%%%%` for a per cent sign");
        return false;
    }
    *rest = str_skip(*rest, 1);
    spec->type = type.data[0];
    spec->align = left || spec->width < 0                         ? '<'
                  : zeros && !ascii_is_one_of(spec->type, "srac") ? '='
                                                                  : '>';
    spec->fill = spec->align == '=' ? STR("0") : STR(" ");
    spec->width = llabs(spec->width);
    return true;
}

static bool write_text(Percent *percent, Value value, const FormatSpec *spec) {
    Eval *eval = percent->eval;
    bool ok;
    if (!percent->is_markup)
        ok = format_convert(eval, value, spec->type, &value);
    else if (spec->type == 's')
        ok = value_escape(eval, value, &value);
    else
        ok = format_convert(eval, value, spec->type, &value) && value_escape(eval, value, &value);
    return ok && format_text(eval, value_str(value), spec);
}

static bool write_decimal(Percent *percent, Value value, FormatSpec *spec) {
    Eval *eval = percent->eval;
    int64_t number;
    /* Such a float has 19 digits at least, so up to that precision it needs no zeros. */
    if (value.kind == VALUE_FLOAT && isfinite(value.number) && fabs(value.number) >= 0x1p63 &&
        spec->precision <= 19) {
        *spec =
            (FormatSpec){spec->fill, spec->align, spec->sign, .type = 'f', .width = spec->width};
        return format_float(eval, value.number, spec);
    }
    return value_to_integer(eval, value, "the value for `%d`", &number) &&
           format_integer(eval, number, spec);
}

static bool write_field(Percent *percent, Value value, FormatSpec *spec) {
    Eval *eval = percent->eval;
    if (ascii_is_one_of(spec->type, "sra"))
        return write_text(percent, value, spec);
    bool is_exact = strchr("coxX", spec->type);
    if (is_exact && percent->is_markup)
        return eval_fail(eval, "a format that is markup cannot use `%%%c`", spec->type);
    if (spec->type == 'c' && value_is_text(value) && utf8_count(value_str(value)) == 1)
        value = value_integer(utf8_next(value_str(value), &(size_t){0}));
    /* Markup reads a number out of a string; a plain format does not. */
    if (is_exact ? !value_is_integral(value) : !value_is_number(value) && !percent->is_markup)
        return argument_fail(eval, value,
                             arena_format(eval->arena, "the value for `%%%c`", spec->type).data,
                             is_exact ? "an integer" : "a number");
    if (is_exact)
        return format_integer(eval, value.integer, spec);
    if (ascii_is_one_of(spec->type, "diu"))
        return write_decimal(percent, value, spec);
    double number;
    return value_to_float(eval, value, "the value for `%f`", &number) &&
           format_float(eval, number, spec);
}

/* Python does not mind an unused operand that has items, since it might hold values by name. */
static bool may_go_unused(Value operand) {
    return value_is_iterable(operand) && operand.kind != VALUE_TUPLE && !value_is_text(operand) &&
           !value_has_type(operand, &view_type);
}

bool format_percent(Eval *eval, Value pattern, Value operand, Value *out) {
    Percent percent = {eval,    value_str(pattern), pattern.kind == VALUE_MARKUP,
                       operand, &operand,           1};
    if (operand.kind == VALUE_TUPLE) {
        percent.values = operand.list->items;
        percent.count = operand.list->count;
    }
    if (!eval_charge(eval, pattern.length / 4))
        return false;
    size_t start = eval_text_start(eval);
    for (size_t at; (at = str_find_byte(percent.rest, '%')) != STR_NOT_FOUND;) {
        buffer_append(&eval->scratch, str_slice(percent.rest, 0, at));
        percent.rest = str_skip(percent.rest, at + 1);
        FormatSpec spec;
        Value value;
        if (str_take_prefix(&percent.rest, STR("%")))
            buffer_append_byte(&eval->scratch, '%');
        else if ((str_take_prefix(&percent.rest, STR("(")) && !take_key(&percent)) ||
                 !take_spec(&percent, &spec) || !take_value(&percent, &value) ||
                 !eval_charge(eval, 6) || !write_field(&percent, value, &spec))
            return false;
    }
    if (percent.count && !may_go_unused(operand))
        return eval_fail(eval, "there are more values than the format has `%%` fields");
    return eval_text_append(eval, percent.rest) && eval_text_take(eval, start, pattern.kind, out);
}
