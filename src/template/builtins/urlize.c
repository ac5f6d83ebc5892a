/* `urlize` escapes the text first, and then looks for addresses in the words of the HTML. */
#include "template/builtins/address.h"
#include "template/builtins/tables.h"
#include "value/compare.h"
#include "value/iterate.h"
#include "value/print.h"
#include "value/sort.h"
#include "value/text.h"

typedef struct {
    Eval *eval;
    Value longest;       /* of a link's text, or none */
    Str attributes;      /* ` rel="..." target="..."` */
    const List *schemes; /* others to link */
} Urlize;

static size_t count_of(Str text, Str needle) {
    size_t count = 0;
    for (size_t at; (at = str_find(text, needle)) != STR_NOT_FOUND; count++)
        text = str_skip(text, at + needle.length);
    return count;
}

/* The word without the punctuation around it, but with the brackets that close its own. */
static Str core_of(Str word) {
    static const Str brackets[][2] = {{STR_INIT("("), STR_INIT(")")},
                                      {STR_INIT("<"), STR_INIT(">")},
                                      {STR_INIT("&lt;"), STR_INIT("&gt;")}};
    while (str_take_prefix(&word, STR("(")) || str_take_prefix(&word, STR("<")) ||
           str_take_prefix(&word, STR("&lt;")))
        continue;
    Str core = word;
    while (str_take_suffix(&core, STR(")")) || str_take_suffix(&core, STR(">")) ||
           str_take_suffix(&core, STR("&gt;")) || str_take_suffix(&core, STR(".")) ||
           str_take_suffix(&core, STR(",")))
        continue;
    for (size_t i = 0; i < COUNT_OF(brackets) && core.length < word.length; i++) {
        Str closing = brackets[i][1];
        size_t opened = count_of(core, brackets[i][0]), at;
        if (opened <= count_of(core, closing))
            continue;
        while (opened-- && (at = str_find(str_skip(word, core.length), closing)) != STR_NOT_FOUND)
            core.length += at + closing.length;
    }
    return core;
}

static bool write_link(Eval *eval, Str scheme, Str address, Str attributes, Str label) {
    const Str parts[] = {STR("<a href=\""), scheme,   address, STR("\""),
                         attributes,        STR(">"), label,   STR("</a>")};
    for (size_t i = 0; i < COUNT_OF(parts); i++)
        if (!eval_text_append(eval, parts[i]))
            return false;
    return true;
}

static bool write_web_link(const Urlize *urlize, Str address) {
    Eval *eval = urlize->eval;
    Value label = value_string(address);
    size_t length;
    bool too_long = false;
    if (urlize->longest.kind != VALUE_NONE &&
        !(value_length(eval, label, &length) &&
          value_compare(eval, COMPARE_GREATER, value_integer((int64_t)length), urlize->longest,
                        &too_long)))
        return false;
    if (too_long) {
        if (!value_slice(eval, label, value_none(), urlize->longest, value_none(), &label))
            return false;
        label = value_string(ARENA_CONCAT(eval->arena, value_str(label), STR("...")));
    }
    bool has_scheme =
        str_starts_with(address, STR("https://")) || str_starts_with(address, STR("http://"));
    return write_link(eval, has_scheme ? STR("") : STR("https://"), address, urlize->attributes,
                      value_str(label));
}

static bool write_core(const Urlize *urlize, Str core) {
    Eval *eval = urlize->eval;
    if (address_is_web(core))
        return write_web_link(urlize, core);
    Str email = core;
    bool may_be_email = str_take_prefix(&email, STR("mailto:")) ||
                        (!str_starts_with(core, STR("www.")) && !str_contains(core, STR(":")));
    if (may_be_email && address_is_email(email))
        return write_link(eval, STR("mailto:"), email, STR(""), email);
    for (uint32_t i = 0; i < urlize->schemes->count; i++) {
        Str scheme = value_str(urlize->schemes->items[i]);
        if (core.length > scheme.length && str_starts_with(core, scheme))
            return write_link(eval, STR(""), core, urlize->attributes, core);
    }
    return eval_text_append(eval, core);
}

/* The words of `rel`, with ours, each once and in order. */
static bool write_relations(Eval *eval, Str rel, bool nofollow) {
    Dict *words = dict_create(eval->arena, 4);
    dict_set(eval->arena, words, value_string(STR("noopener")), value_none());
    if (nofollow)
        dict_set(eval->arena, words, value_string(STR("nofollow")), value_none());
    for (Str word; text_take_word(&rel, &word);) {
        if (!eval_charge(eval, STEPS_PER_KEY + word.length))
            return false;
        dict_set(eval->arena, words, value_string(word), value_none());
    }
    if (!sort_entries(eval, words->entries, words->count, &(SortOrder){0}))
        return false;
    for (uint32_t i = 0; i < words->count; i++)
        if (!eval_text_append(eval, i ? STR(" ") : STR(" rel=\"")) ||
            !value_write(eval, words->entries[i].key, true))
            return false;
    return eval_text_append(eval, STR("\""));
}

static bool read_attributes(Eval *eval, Value nofollow, Value target, Value rel, Str *out) {
    bool adds_nofollow, has_target, has_rel;
    Str words = {0};
    Value text;
    size_t start = eval_text_start(eval);
    if (!value_truth(eval, nofollow, &adds_nofollow) || !value_truth(eval, target, &has_target) ||
        !value_truth(eval, rel, &has_rel) ||
        (has_rel && !argument_text(eval, rel, "`rel`", &words)) ||
        !write_relations(eval, words, adds_nofollow))
        return false;
    if (has_target && !(eval_text_append(eval, STR(" target=\"")) &&
                        value_write(eval, target, true) && eval_text_append(eval, STR("\""))))
        return false;
    if (!eval_text_take(eval, start, VALUE_MARKUP, &text))
        return false;
    *out = value_str(text);
    return true;
}

static bool read_schemes(Eval *eval, Value given, const List **out) {
    if (!value_items(eval, given.kind == VALUE_NONE ? value_string(STR("")) : given, out))
        return false;
    for (uint32_t i = 0; i < (*out)->count; i++) {
        Str scheme;
        if (!argument_text(eval, (*out)->items[i], "each of `extra_schemes`", &scheme) ||
            !eval_charge(eval, scheme.length))
            return false;
        if (!address_is_scheme(scheme))
            return eval_fail(eval, "%s is not a scheme such as `tel:` or `ftp://`",
                             value_cite(eval, (*out)->items[i]));
    }
    return true;
}

static bool filter_urlize(Eval *eval, const Arguments *arguments, Value *out) {
    Value given[] = {
        [1] = value_none(), value_bool(false), value_none(), value_none(), value_none()};
    Urlize urlize = {.eval = eval};
    Value html;
    if (!ARGUMENTS_BIND(eval, arguments, "urlize", 1, given, "value", "trim_url_limit", "nofollow",
                        "target", "rel", "extra_schemes") ||
        !read_attributes(eval, given[2], given[3], given[4], &urlize.attributes) ||
        !read_schemes(eval, given[5], &urlize.schemes) || !value_escape(eval, given[0], &html))
        return false;
    urlize.longest = given[1];
    size_t start = eval_text_start(eval), copied = 0;
    Str text = value_str(html);
    for (Str rest = text, word; text_take_word(&rest, &word);) {
        Str core = core_of(word);
        size_t at = (size_t)(core.data - text.data);
        if (!eval_charge(eval, 8 + 2 * (at + core.length - copied) + urlize.schemes->count) ||
            !eval_text_append(eval, str_slice(text, copied, at)) || !write_core(&urlize, core))
            return false;
        copied = at + core.length;
    }
    return eval_charge(eval, text.length - copied) &&
           eval_text_append(eval, str_skip(text, copied)) &&
           eval_text_take(eval, start, eval->autoescape ? VALUE_MARKUP : VALUE_STRING, out);
}

const Native urlize_filters[] = {
    NATIVE("urlize", filter_urlize),
    NATIVES_END,
};
