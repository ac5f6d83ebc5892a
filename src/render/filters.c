#include "render/filters.h"

#include "render/convert.h"
#include "render/pattern.h"
#include "site/slug.h"
#include "value/compare.h"
#include "value/print.h"

/* Takes the <p> off HTML that is one paragraph. */
static Str without_paragraph(Str html) {
    Str inner = str_trim_end(html);
    bool is_one = str_take_prefix(&inner, STR("<p>")) && str_take_suffix(&inner, STR("</p>")) &&
                  !str_contains(inner, STR("</p>"));
    return is_one ? inner : html;
}

static bool filter_markdown(Eval *eval, const Arguments *arguments, Value *out) {
    const size_t steps_to_start = 200;
    Value values[2] = {value_undefined(), value_bool(false)};
    Str text;
    bool is_inline;
    if (!ARGUMENTS_BIND(eval, arguments, "markdown", 1, values, "text", "inline") ||
        !value_to_str(eval, values[0], &text) || !value_truth(eval, values[1], &is_inline) ||
        !eval_charge(eval, steps_to_start + 2 * text.length))
        return false;
    Buffer html = {0};
    size_t start = eval_text_start(eval);
    bool done = convert_fragment(eval->host, text, &html, eval->error);
    if (done)
        buffer_append(&eval->scratch,
                      is_inline ? without_paragraph(buffer_str(&html)) : buffer_str(&html));
    buffer_finish(&html);
    return done && eval_text_take(eval, start, VALUE_MARKUP, out);
}

static bool filter_highlight(Eval *eval, const Arguments *arguments, Value *out) {
    Value values[2] = {value_undefined(), value_string(STR("text"))};
    Str code, info;
    if (!ARGUMENTS_BIND(eval, arguments, "highlight", 1, values, "code", "language") ||
        !value_to_str(eval, values[0], &code) || !value_to_str(eval, values[1], &info) ||
        !eval_charge(eval, 10 * (code.length + info.length)))
        return false;
    size_t start = eval_text_start(eval);
    highlight_block(((Reader *)eval->host)->highlighter, info, code, &eval->scratch);
    return eval_text_take(eval, start, VALUE_MARKUP, out);
}

static bool filter_slugify(Eval *eval, const Arguments *arguments, Value *out) {
    Value value;
    Str text;
    if (!ARGUMENTS_BIND(eval, arguments, "slugify", 1, &value, "text") ||
        !value_to_str(eval, value, &text) || !eval_charge(eval, 4 * text.length))
        return false;
    *out = value_string(slug_from_text(eval->arena, text));
    return true;
}

static bool filter_date(Eval *eval, const Arguments *arguments, Value *out) {
    Reader *reader = eval->host;
    Value values[3] = {value_undefined(), value_string(STR("%Y-%m-%d")),
                       value_string(eval->language)};
    Str format, language;
    if (!ARGUMENTS_BIND(eval, arguments, "date", 1, values, "value", "format", "language") ||
        !argument_text(eval, values[1], "the format of `date`", &format) ||
        !argument_text(eval, values[2], "the language of `date`", &language) ||
        !eval_charge(eval, 8 * format.length))
        return false;
    Value date = values[0];
    if (date.kind == VALUE_UNDEFINED)
        return value_to_text(eval, date, out);
    if (value_is_text(date) &&
        !reader_get(reader, reader->site, (Key){FIELD_PARSED_DATE, .text = value_str(values[0])},
                    &date, eval->error))
        return false;
    if (date.kind != VALUE_DATE)
        return argument_fail(eval, date, "the value of `date`", "a date");
    size_t start = eval_text_start(eval);
    date_format(&eval->scratch, date.date, format, language);
    return eval_text_take(eval, start, VALUE_STRING, out);
}

static bool filter_regex_replace(Eval *eval, const Arguments *arguments, Value *out) {
    Value values[4] = {[2] = value_string(STR("")), value_integer(0)};
    Replacement job = {0};
    if (!ARGUMENTS_BIND(eval, arguments, "regex_replace", 2, values, "text", "pattern",
                        "replacement", "count") ||
        !value_to_text(eval, values[0], &values[0]) ||
        !argument_text(eval, values[1], "the pattern of `regex_replace`", &job.pattern) ||
        !value_to_text(eval, values[2], &values[2]) ||
        !argument_integer(eval, values[3], "the count of `regex_replace`", &job.count))
        return false;
    /* As with `replace`, what is not markup is escaped where it meets markup. */
    bool is_markup =
        eval->autoescape && (values[0].kind == VALUE_MARKUP || values[2].kind == VALUE_MARKUP);
    if (is_markup && !value_escape(eval, values[0], &values[0]))
        return false;
    job.text = values[0].length ? value_str(values[0]) : STR("");
    job.replacement = value_str(values[2]);
    job.escapes = is_markup && values[2].kind != VALUE_MARKUP;
    size_t start = eval_text_start(eval);
    return pattern_replace(((Reader *)eval->host)->patterns, eval, &job, &eval->scratch) &&
           eval_text_take(eval, start, is_markup ? VALUE_MARKUP : VALUE_STRING, out);
}

void filters_add(TemplateEngine *engine) {
    template_engine_add_filter(engine, "markdown", filter_markdown);
    template_engine_add_filter(engine, "highlight", filter_highlight);
    template_engine_add_filter(engine, "slugify", filter_slugify);
    template_engine_add_filter(engine, "date", filter_date);
    template_engine_add_filter(engine, "regex_replace", filter_regex_replace);
}
