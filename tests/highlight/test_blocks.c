#include "check.h"

#include "base/limits.h"
#include "base/pool.h"
#include "highlight/highlight.h"
#include "highlight/options.h"
#include "highlight/regex.h"
#include "highlight/tables.h"

static Buffer render(Str info, Str code) {
    Highlighter *highlighter = highlighter_create();
    HighlightWorker *worker = highlight_worker_create(highlighter);
    Buffer out = {0};
    highlight_block(worker, info, code, &out);
    highlight_worker_destroy(worker);
    highlighter_destroy(highlighter);
    return out;
}

static void assert_block(const char *info, const char *code, const char *expected) {
    Buffer out = render(str_from(info), str_from(code));
    assert_str(buffer_str(&out), expected);
    buffer_finish(&out);
}

/* Takes over `code`. */
static bool is_coloured(const char *language, Buffer code) {
    Buffer out = render(str_from(language), buffer_str(&code));
    bool coloured = str_contains(buffer_str(&out), STR("<span"));
    buffer_finish(&out);
    buffer_finish(&code);
    return coloured;
}

static Buffer repeated(const char *start, const char *piece, size_t count, const char *end) {
    Buffer text = {0};
    buffer_append(&text, str_from(start));
    for (size_t i = 0; i < count; i++)
        buffer_append(&text, str_from(piece));
    buffer_append(&text, str_from(end));
    return text;
}

TEST(a_block_without_an_info_string_is_commonmarks) {
    assert_block("", "a < \"b\"\n", "<pre><code>a &lt; &quot;b&quot;\n</code></pre>\n");
    assert_block(" ", "", "<pre><code></code></pre>\n");
}

TEST(tokens_get_the_short_classes_of_pygments) {
    assert_block("JSON", "{\"a\": 1}",
                 "<div class=\"highlight\" data-language=\"JSON\"><pre>"
                 "<code class=\"language-JSON\"><span class=\"p\">{</span>"
                 "<span class=\"nt\">&quot;a&quot;</span><span class=\"p\">:</span> "
                 "<span class=\"mi\">1</span><span class=\"p\">}</span></code></pre></div>\n");
}

TEST(an_unknown_language_and_a_title_stay_text) {
    assert_block("a\"><b title='<i>&'", "<x>\n",
                 "<div class=\"highlight\" data-language=\"a&quot;&gt;&lt;b\">"
                 "<div class=\"highlight-title\">&lt;i&gt;&amp;</div>"
                 "<pre><code class=\"language-a&quot;&gt;&lt;b\">&lt;x&gt;\n</code></pre></div>\n");
}

TEST(a_token_over_several_lines_is_closed_on_each) {
    assert_block("json linenums=9 {2}", "/*\n\n*/",
                 "<div class=\"highlight\" data-language=\"json\"><pre>"
                 "<code class=\"language-json\">"
                 "<span class=\"line\"><span class=\"ln\" data-line=\"9\"></span>"
                 "<span class=\"cm\">/*</span>\n</span>"
                 "<span class=\"line hll\"><span class=\"ln\" data-line=\"10\"></span>\n</span>"
                 "<span class=\"line\"><span class=\"ln\" data-line=\"11\"></span>"
                 "<span class=\"cm\">*/</span></span></code></pre></div>\n");
}

TEST(marked_ranges_may_overlap_and_pass_the_end) {
    assert_block("{4-99,1-2,1}", "a\nb\nc\nd\n",
                 "<div class=\"highlight\"><pre><code><span class=\"line hll\">a\n</span>"
                 "<span class=\"line hll\">b\n</span><span class=\"line\">c\n</span>"
                 "<span class=\"line hll\">d\n</span></code></pre></div>\n");
}

TEST(info_strings_of_other_generators_are_understood) {
    /* The language, the title, the first number if lines have any, and the marked lines. */
    static const char *const cases[][2] = {
        {"c++", "c++|||"},
        {"c#", "c#|||"},
        {"html+jinja", "html+jinja|||"},
        {"rust,ignore", "rust|||"},
        {"rust, no_run, edition2021", "rust|||"},
        {"rust=", "rust|||"},
        {"py linenums=\"3\" hl_lines=\"1 3-4\" title=\"a b.py\"", "py|a b.py|3|1-1 3-4 "},
        {"py linenums=\"1 2 3\"", "py||1|"},
        {"py title = 'say \"hi\", {1}'", "py|say \"hi\", {1}||"},
        {"{ .yaml .no-copy #id title=\"x\" }", "yaml|x||"},
        {"{#id .haskell .numberLines startFrom=\"100\"}", "haskell||100|"},
        {"go {linenos=table,hl_lines=[8,\"15-17\"],linenostart=199}", "go||199|8-8 15-17 "},
        {"go {linenos=false, linenostart=5}", "go|||"},
        {"rust,linenos,linenostart=0,hl_lines=3-4 8,name=mod.rs", "rust|mod.rs|0|3-4 8-8 "},
        {"js{1, 4-3}", "js|||1-1 3-4 "},
        {"jsx {2} showLineNumbers", "jsx||1|2-2 "},
        {"ts:line-numbers=2 [a tab]", "ts||2|"},
        {"{r, echo=FALSE, fig.width=7}", "r|||"},
        {"title=\"only\" linenos", "|only|1|"},
        {"c title=\"never closed", "c|never closed||"},
        {"c linenums=99999999999999999999 hl_lines=x", "c||1000000000|"},
        {"= .", "|||"},
    };
    for (size_t i = 0; i < COUNT_OF(cases); i++) {
        BlockOptions options = block_options_parse(str_from(cases[i][0]));
        Buffer got = {0};
        buffer_format(&got, "%.*s|%.*s|", STR_ARG(options.language), STR_ARG(options.title));
        if (options.numbered)
            buffer_append_integer(&got, options.first_number);
        buffer_append_byte(&got, '|');
        for (size_t k = 0; k < options.marked.count; k++)
            buffer_format(&got, "%u-%u ", options.marked.items[k].first,
                          options.marked.items[k].last);
        assert_str(buffer_str(&got), cases[i][1]);
        buffer_finish(&got);
        block_options_finish(&options);
    }
}

TEST(pcre2_accepts_every_pattern) {
    RegexCache *cache = regex_cache_create();
    for (unsigned i = 0; i < highlight_summary.pattern_count; i++) {
        if (!regex_compiles(cache, i))
            fail_msg("refused: %s", highlight_text + highlight_patterns[i].source);
    }
    regex_cache_destroy(cache);
}

TEST(code_that_is_not_utf8_stays_plain) {
    assert_true(is_coloured("json", repeated("\"\xE2\x82\xAC", "", 0, "")));
    assert_false(is_coloured("json", repeated("\"\xE2\x82", "", 0, "")));
}

TEST(code_past_the_size_limit_stays_plain) {
    assert_true(is_coloured("json", repeated("", "1", LIMIT_HIGHLIGHT_SIZE, "")));
    assert_false(is_coloured("json", repeated("", "1", LIMIT_HIGHLIGHT_SIZE + 1, "")));
}

TEST(a_long_string_outgrows_the_first_stack_and_is_still_coloured) {
    assert_true(is_coloured("json", repeated("\"", "a\\n", 100000, "\"")));
}

TEST(code_past_the_work_limit_stays_plain) {
    /* At each star, the rule for emphasis looks to the end of the line for another. */
    assert_true(is_coloured("markdown", repeated("# A\n", "*a ", 20, "")));
    assert_false(is_coloured("markdown", repeated("# A\n", "*a ", 100000, "")));
}

static Buffer fences_in_fences(size_t depth) {
    Buffer text = {0};
    for (size_t i = 0; i < depth; i++) {
        buffer_append_repeated(&text, '`', 3 + depth - i);
        buffer_append(&text, STR("markdown\n"));
    }
    buffer_append(&text, STR("text\n"));
    return text;
}

TEST(languages_past_the_nesting_limit_stay_plain) {
    assert_true(is_coloured("markdown", fences_in_fences(LIMIT_HIGHLIGHT_NESTING - 1)));
    assert_false(is_coloured("markdown", fences_in_fences(LIMIT_HIGHLIGHT_NESTING)));
}

TEST(code_past_the_limit_of_open_states_stays_plain) {
    assert_true(is_coloured("yaml", repeated("", "[", LIMIT_HIGHLIGHT_STATES - 1, "")));
    assert_false(is_coloured("yaml", repeated("", "[", LIMIT_HIGHLIGHT_STATES, "")));
}

enum {
    THREADS = 4,
    BLOCKS = 64
};

typedef struct {
    HighlightWorker *workers[THREADS];
    Buffer results[BLOCKS];
} Race;

static const char *const race_languages[] = {"c", "python", "html", "ruby"};
static const char race_code[] = "if (a < 1) { b = \"c\" } # <style>p { top: 0 }</style>\n";

static void race_task(void *context, size_t index, unsigned worker) {
    Race *race = context;
    highlight_block(race->workers[worker], str_from(race_languages[index / (BLOCKS / 4)]),
                    str_from(race_code), &race->results[index]);
}

TEST(threads_that_share_a_highlighter_get_what_one_alone_does) {
    Highlighter *highlighter = highlighter_create();
    Race race = {0};
    for (size_t i = 0; i < THREADS; i++)
        race.workers[i] = highlight_worker_create(highlighter);
    Pool *pool = pool_create(THREADS);
    pool_run(pool, BLOCKS, race_task, &race);
    pool_destroy(pool);
    for (size_t i = 0; i < BLOCKS; i++) {
        assert_block(race_languages[i / (BLOCKS / 4)], race_code,
                     buffer_terminated(&race.results[i]));
        buffer_finish(&race.results[i]);
    }
    for (size_t i = 0; i < THREADS; i++)
        highlight_worker_destroy(race.workers[i]);
    highlighter_destroy(highlighter);
}

int main(void) {
    const struct CMUnitTest tests[] = {
        cmocka_unit_test(a_block_without_an_info_string_is_commonmarks),
        cmocka_unit_test(tokens_get_the_short_classes_of_pygments),
        cmocka_unit_test(an_unknown_language_and_a_title_stay_text),
        cmocka_unit_test(a_token_over_several_lines_is_closed_on_each),
        cmocka_unit_test(marked_ranges_may_overlap_and_pass_the_end),
        cmocka_unit_test(info_strings_of_other_generators_are_understood),
        cmocka_unit_test(pcre2_accepts_every_pattern),
        cmocka_unit_test(code_that_is_not_utf8_stays_plain),
        cmocka_unit_test(code_past_the_size_limit_stays_plain),
        cmocka_unit_test(a_long_string_outgrows_the_first_stack_and_is_still_coloured),
        cmocka_unit_test(code_past_the_work_limit_stays_plain),
        cmocka_unit_test(languages_past_the_nesting_limit_stay_plain),
        cmocka_unit_test(code_past_the_limit_of_open_states_stays_plain),
        cmocka_unit_test(threads_that_share_a_highlighter_get_what_one_alone_does),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
