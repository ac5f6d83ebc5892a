/* `random` and `lipsum`. Both draw on `eval->random`, so a render's seed settles what they give. */
#include "template/builtins/tables.h"
#include "value/compare.h"
#include "value/iterate.h"
#include "value/undefined.h"

static uint64_t random_below(Eval *eval, uint64_t limit) {
    eval->random = hash_mix(eval->random, 1);
    return eval->random % limit;
}

static bool filter_random(Eval *eval, const Arguments *arguments, Value *out) {
    static const Undefined nothing = {.reason = "there is no random item of an empty sequence"};
    Value sequence;
    size_t length;
    if (!ARGUMENTS_BIND(eval, arguments, "random", 1, &sequence, "seq") ||
        !value_length(eval, sequence, &length))
        return false;
    *out = value_undefined_as(&nothing);
    if (length == 0)
        return true;
    size_t index = random_below(eval, length);
    if (value_is_text(sequence))
        return value_item(eval, sequence, value_integer((int64_t)index), out);
    if (!value_is_indexed(sequence))
        return argument_fail(eval, sequence, "what `random` picks from", "a list or a string");
    *out = indexed_item(eval, sequence, index);
    return true;
}

const Native random_filters[] = {
    NATIVE("random", filter_random),
    NATIVES_END,
};

static const char *const latin[] = {
    "lorem",  "ipsum",  "dolor",   "sit",     "amet",   "aqua",    "arbor",  "atque",   "aurora",
    "avis",   "brevis", "caelum",  "calamus", "campus", "carmen",  "charta", "clarus",  "codex",
    "cum",    "cursus", "dies",    "domus",   "enim",   "ergo",    "et",     "fabula",  "flumen",
    "folium", "forma",  "fortuna", "gratia",  "hortus", "iam",     "ignis",  "in",      "insula",
    "inter",  "iter",   "lapis",   "lectio",  "lente",  "liber",   "linea",  "littera", "lumen",
    "luna",   "magnus", "mare",    "memoria", "mons",   "natura",  "nihil",  "nomen",   "non",
    "novus",  "nubes",  "nunc",    "opus",    "ordo",   "pagina",  "parvus", "per",     "pons",
    "porta",  "quam",   "quoque",  "ratio",   "saepe",  "scribit", "sed",    "semper",  "silva",
    "sine",   "sol",    "stella",  "sub",     "tabula", "tamen",   "tempus", "terra",   "umbra",
    "unda",   "ut",     "ventus",  "verbum",  "via",    "vita",    "vox",
};

/* Sentences of ten to twenty words, with a comma now and then, and no word twice in a row. */
static bool write_paragraph(Eval *eval, int64_t words) {
    uint64_t word = 0, sentence_left = 0;
    for (int64_t i = 0; i < words; i++) {
        if (i)
            buffer_append(&eval->scratch, !sentence_left               ? STR(". ")
                                          : random_below(eval, 6) == 0 ? STR(", ")
                                                                       : STR(" "));
        size_t first = eval->scratch.length;
        word = (word + 1 + random_below(eval, COUNT_OF(latin) - 1)) % COUNT_OF(latin);
        if (!eval_charge(eval, 4) || !eval_text_append(eval, str_from(latin[word])))
            return false;
        if (!sentence_left) {
            eval->scratch.data[first] &= ~0x20;
            sentence_left = 10 + random_below(eval, 11);
        }
        sentence_left--;
    }
    return eval_text_append(eval, STR("."));
}

static bool function_lipsum(Eval *eval, const Arguments *arguments, Value *out) {
    Value given[] = {value_integer(5), value_bool(true), value_integer(20), value_integer(100)};
    int64_t count, least, most;
    bool is_html;
    if (!ARGUMENTS_BIND(eval, arguments, "lipsum", 0, given, "n", "html", "min", "max") ||
        !argument_integer(eval, given[0], "the number of paragraphs", &count) ||
        !value_truth(eval, given[1], &is_html) ||
        !argument_integer(eval, given[2], "`min`", &least) ||
        !argument_integer(eval, given[3], "`max`", &most))
        return false;
    if (count > 0 && least >= most)
        return eval_fail(eval, "the `min` of `lipsum` must be less than its `max`");
    size_t start = eval_text_start(eval);
    for (int64_t i = 0; i < count; i++) {
        uint64_t words = (uint64_t)least + random_below(eval, (uint64_t)most - (uint64_t)least);
        buffer_append(&eval->scratch, !i ? STR("") : is_html ? STR("\n") : STR("\n\n"));
        if (!eval_text_append(eval, is_html ? STR("<p>") : STR("")) ||
            !write_paragraph(eval, (int64_t)words) ||
            !eval_text_append(eval, is_html ? STR("</p>") : STR("")))
            return false;
    }
    return eval_text_take(eval, start, is_html ? VALUE_MARKUP : VALUE_STRING, out);
}

const Native random_functions[] = {
    NATIVE("lipsum", function_lipsum),
    NATIVES_END,
};
