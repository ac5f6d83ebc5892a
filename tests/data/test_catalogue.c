#include "data/catalogue.h"
#include "data/plural.h"
#include "show.h"

#define HEADER(rule)                                                                               \
    "msgid \"\"\nmsgstr \"Content-Type: text/plain; charset=KOI8-R\\n\"\n\"Plural-Forms: "         \
    "nplurals=3; plural=" rule ";\\n\"\n"
#define FORMS "msgid \"a\"\nmsgid_plural \"as\"\nmsgstr[0] \"one\"\nmsgstr[1] \"few\"\n"

static const Catalogue *read_or_show(Arena *arena, Str input, Buffer *out) {
    const Catalogue *catalogue;
    Diagnostic error = {0};
    if (!catalogue_read(arena, STR("a.po"), input, &catalogue, &error))
        show_diagnostic(out, &error);
    return catalogue;
}

static void show_found(Buffer *out, const Catalogue *catalogue, Str context, const int64_t *count) {
    Str found = STR("-");
    catalogue_find(catalogue, context, STR("a"), count, &found);
    buffer_format(out, "%s%.*s", out->length ? " " : "", STR_ARG(found));
}

/* Looks "a" up with no context, the empty one, and "menu". */
static void by_context(Arena *arena, Str input, Buffer *out) {
    const Catalogue *catalogue = read_or_show(arena, input, out);
    const Str contexts[] = {{0}, STR(""), STR("menu")};
    for (size_t i = 0; catalogue && i < COUNT_OF(contexts); i++)
        show_found(out, catalogue, contexts[i], NULL);
}

static void by_count(Arena *arena, Str input, Buffer *out) {
    const Catalogue *catalogue = read_or_show(arena, input, out);
    const int64_t counts[] = {0, 1, 2, 11, 21, -1};
    for (size_t i = 0; catalogue && i < COUNT_OF(counts); i++)
        show_found(out, catalogue, (Str){0}, &counts[i]);
}

TEST(messages_are_found_by_context) {
    CHECK_CASES(by_context, {"", "- - -"},
                {"msgctxt \"menu\"\nmsgid \"a\"\nmsgstr \"m\"\n\nmsgid \"a\"\nmsgstr "
                 "\"x\"\nmsgctxt \"\" msgid \"a\" msgstr \"e\"",
                 "x e m"},
                {"msgid \"\"\n  \"a\"\nmsgstr \"\\\"#\\t\"\n\"\\303\\xA9\\\\\"", "\"#\té\\ - -"},
                {HEADER("0") "msgid \"a\"\nmsgstr \"да\"", "да - -"}, {FORMS, "one - -"});
}

TEST(empty_fuzzy_and_obsolete_messages_are_not_used) {
    CHECK_CASES(
        by_context, {"msgid \"a\"\nmsgstr \"\"", "- - -"},
        {"msgid \"b\"\nmsgstr \"y\"\n\n#, python-format, fuzzy\n#| msgid \"c\"\nmsgid "
         "\"a\"\nmsgstr \"x\"",
         "- - -"},
        {"#, fuzzy\nmsgid \"b\"\nmsgstr \"y\"\n\n# fuzzy\nmsgid \"a\"\nmsgstr \"x\"", "x - -"},
        {"#, fuzzy\n#~ msgid \"a\"\n#~ msgstr \"y\"\n\nmsgid \"a\"\nmsgstr \"x\"", "x - -"});
}

TEST(the_headers_rule_picks_the_plural_form) {
    CHECK_CASES(
        by_count, {FORMS, "few one few few few one"},
        {HEADER("EXPRESSION") FORMS, "few one few few few one"},
        {"#, fuzzy\n" HEADER("(n > 1)") FORMS, "one one few few few one"},
        {HEADER("n%10==1 && n%100!=11 ? 0 : n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2")
             FORMS "msgstr[2] \"many\"",
         "many one few many one one"},
        {HEADER("n") FORMS, "one few - - - few"}, {"msgid \"a\"\nmsgstr \"x\"", "- - - - - -"});
}

static void apply_to_seven(Arena *arena, Str input, Buffer *out) {
    const PluralRule *rule = plural_rule_parse(arena, input);
    buffer_append_integer(out, rule ? (int64_t)plural_rule_apply(rule, 7) : -1);
}

TEST(rules_are_read_as_c_reads_them) {
    Arena arena = {0};
    CHECK_CASES(apply_to_seven, {"1 + n * 2", "15"}, {"n - 2 - 1", "4"}, {"!n == 0", "1"},
                {"1 || 0 && 0", "1"}, {"n < 8 == 1", "1"}, {"n ? 0 ? 1 : 2 : 3", "2"},
                {"n / 0 + n % 0", "0"}, {"", "-1"}, {"(n", "-1"}, {"n ? 1", "-1"}, {"n = 1", "-1"},
                {nested(&arena, "(", "n", ")", 100000), "-1"});
    arena_finish(&arena);
}

TEST(faults_have_a_place) {
    CHECK_CASES(by_context, {"msgid \"a\nmsgstr \"x\"", "1:7: this quote is not closed*"},
                {"msgid \"a\"\n\nmsgid \"b\"", "3:1: expected `msgstr`"},
                {"msgid \"a\"\n\n", "1:10: expected `msgstr`"},
                {"msgid \"a\"\nmsgstr \"say \"hi\"\"", "2:14: *write a quote as `\\\"`"},
                {"msgid \"a\"\nmsgstr \"\\q\"", "2:9: *escape*"}, {"msgid \"a\\", "1:9: *escape*"},
                {"msgid \"a\"\nmsgstr \"\\xE9\"", "2:8: *UTF-8"},
                {FORMS "msgstr[3] \"x\"", "5:1: expected `msgstr[2]`"},
                {"msgid \"a\"\nmsgstr[0] \"x\"", "2:*`msgid_plural`*"},
                {FORMS "msgstr[2] \"x\"", "1:1: *3 plural forms, but no rule*"},
                {HEADER("n >") FORMS, "3:2: *`Plural-Forms`*"},
                {"msgid \"a\"\nmsgstr \"x\"\n\nmsgid \"a\"\nmsgstr \"y\"",
                 "4:1: *given twice | it is also on line 1*"});
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(messages_are_found_by_context),
        cmocka_unit_test(empty_fuzzy_and_obsolete_messages_are_not_used),
        cmocka_unit_test(the_headers_rule_picks_the_plural_form),
        cmocka_unit_test(rules_are_read_as_c_reads_them),
        cmocka_unit_test(faults_have_a_place),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
