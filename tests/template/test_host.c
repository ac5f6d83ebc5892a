/* The engine as a host sees it, through its public header. */
#include <pthread.h>

#include "base/map.h"
#include "check.h"
#include "template/template.h"

enum {
    SMALL_STACK = 2 << 20, /* what the header promises to stay within */
    THREAD_COUNT = 4,
};

typedef struct {
    TemplateEngine *engine;
    TemplateOptions options;
    Map templates;
    Buffer asked; /* all that the engine asked of the host */
    Arena arena;
    Buffer out;
    Diagnostic error;
} Host;

static int set_up(void **state) {
    Host *host = *state = memory_zeroed(1, sizeof(Host));
    host->engine = template_engine_create();
    host->options = template_options_default();
    return 0;
}

static int tear_down(void **state) {
    Host *host = *state;
    size_t cursor = 0;
    for (MapEntry *entry; (entry = map_next(&host->templates, &cursor));)
        template_destroy(entry->value);
    map_finish(&host->templates);
    template_engine_destroy(host->engine);
    buffer_finish(&host->asked);
    buffer_finish(&host->out);
    arena_finish(&host->arena);
    diagnostic_finish(&host->error);
    free(host);
    return 0;
}

static bool load(Eval *eval, Str name, const Template *from, const Template **out) {
    Host *host = eval->host;
    buffer_format(&host->asked, "%s>%.*s ", (const char *)template_origin(from), STR_ARG(name));
    *out = map_get(&host->templates, name);
    return true;
}

static bool global(Eval *eval, Str name, Value *out) {
    buffer_format(&((Host *)eval->host)->asked, "%.*s ", STR_ARG(name));
    *out = str_is(name, "site") ? value_string(STR("S")) : value_undefined();
    return !str_is(name, "broken") || eval_fail(eval, "it is broken");
}

static bool translate(Eval *eval, const TemplateMessage *message, int64_t count, Str *out) {
    *out = arena_format(eval->arena, "<%.*s|%.*s|%.*s|%d>", STR_ARG(message->context),
                        STR_ARG(message->singular), STR_ARG(message->plural), (int)count);
    return !str_is(message->singular, "unknown");
}

static const Template *add(Host *host, const char *name, const char *text) {
    TemplateSource source = {str_from(name), .text = str_from(text), .options = &host->options,
                             .origin = name};
    Template *template;
    assert_true(template_compile(host->engine, &source, &template, &host->error));
    template_destroy(map_get(&host->templates, source.name));
    map_set(&host->templates, source.name, template);
    return template;
}

static bool render(Host *host, TemplateRender request) {
    static const TemplateHost functions = {load, .global = global, .translate = translate};
    request.host = &functions;
    request.host_data = host;
    return template_render(&request, &host->arena, &host->out, &host->error);
}

static const char *print(Host *host, const char *text) {
    host->out.length = 0;
    arena_rewind(&host->arena, (ArenaMark){0});
    assert_true(render(host, (TemplateRender){add(host, "main", text)}));
    return buffer_terminated(&host->out);
}

static void a_global_is_asked_for_once_and_only_if_it_is_read(void **state) {
    Host *host = *state;
    add(host, "lib", "{% macro m() %}{{ site }}{{ absent }}{% endmacro %}");
    assert_string_equal(print(host, "{% from 'lib' import m %}{% if false %}{{ unread }}{% endif %}"
                                    "{{ m() }}{{ m() }}{{ site }}{{ absent }}"),
                        "SSS");
    assert_string_equal(buffer_terminated(&host->asked), "main>lib site absent ");
}

static void a_template_is_asked_for_once_by_each_asker_in_each_render(void **state) {
    Host *host = *state;
    add(host, "a", "{% include 'b' %}");
    add(host, "b", "b");
    const char *text = "{% for i in 'xy' %}{% include ['no', 'a'] %}{% include 'b' %}{% endfor %}";
    assert_string_equal(print(host, text), "bbbb");
    print(host, "{% include 'b' %}");
    assert_string_equal(buffer_terminated(&host->asked), "main>no main>a a>b main>b main>b ");
}

static void a_failed_render_leaves_the_output_as_it_was(void **state) {
    Host *host = *state;
    buffer_append(&host->out, STR("before"));
    assert_false(render(host, (TemplateRender){add(host, "main", "text\n {{ broken }}")}));
    assert_string_equal(buffer_terminated(&host->out), "before");
    assert_string_equal(host->error.message, "it is broken");
    assert_int_equal(host->error.line, 2);
    assert_int_equal(host->error.column, 5);
}

static void an_earlier_library_wins_and_an_unused_one_never_runs(void **state) {
    Host *host = *state;
    add(host, "more", "{% macro c() %}c{% endmacro %}");
    const Template *libraries[] = {
        add(host, "own", "{% macro a() %}own {{ v }}{% endmacro %}"),
        add(host, "theme", "{% macro a() %}theme{% endmacro %}{% from 'more' import c %}"),
        add(host, "unused", "{{ broken }}{% macro d() %}{% endmacro %}{% set e = 1 %}")};
    Dict variables = {0};
    dict_set(&host->arena, &variables, value_string(STR("v")), value_integer(1));
    assert_true(render(host, (TemplateRender){add(host, "main", "{{ a() }}{{ c() }}"), &variables,
                                              libraries, COUNT_OF(libraries)}));
    assert_string_equal(buffer_terminated(&host->out), "own 1c");
    assert_true(template_has_macro(libraries[2], STR("d")));
    assert_false(template_has_macro(libraries[2], STR("e")));
}

static void translations_come_from_the_host(void **state) {
    assert_string_equal(print(*state, "{% trans 'c' n=3, s='&' %}a{% pluralize %}{{ s }}"
                                      "{% endtrans %} {{ _('b') }} {{ _('unknown') }}"),
                        "<c|a|&amp;|3> &lt;|b||1&gt; unknown");
}

static void messages_are_listed_in_order_with_their_lines(void **state) {
    size_t count;
    const TemplateMessage *messages =
        template_messages(add(*state, "main",
                              "{{ _('a')\n if pgettext('c', 'b') }}{{ _(name) }}\n"
                              "{% trans n %}one{% pluralize %}{{ n }}{% endtrans %}"),
                          &count);
    assert_int_equal(count, 3);
    for (size_t i = 0; i < count; i++)
        assert_int_equal(messages[i].line, i + 1);
    assert_true(str_is(messages[0].singular, "a") && !messages[0].context.data);
    assert_true(str_is(messages[1].context, "c") && !messages[1].plural.data);
    assert_true(str_is(messages[2].plural, "%(n)s"));
}

static void each_template_keeps_its_own_options(void **state) {
    Host *host = *state;
    host->options.autoescape = false;
    add(host, "lax", "{% macro m() %}{{ '<' }}{{ absent }}{% endmacro %}");
    host->options = template_options_default();
    host->options.undefined = UNDEFINED_STRICT;
    assert_string_equal(print(host, "{% from 'lax' import m %}{{ m() }}{{ '<' }}"), "<&lt;");
    assert_false(render(
        host,
        (TemplateRender){add(host, "main", "{% from 'lax' import m %}{{ m() }}{{ absent }}")}));
}

static void a_part_of_a_file_has_its_errors_placed_in_the_file(void **state) {
    Host *host = *state;
    TemplateSource source = {STR("a"), STR("a.md"), STR("{{ + }}"), 7, 10, &host->options};
    Template *template;
    assert_false(template_compile(host->engine, &source, &template, &host->error));
    assert_string_equal(host->error.path, "a.md");
    assert_int_equal(host->error.line, 7);
    assert_int_equal(host->error.column, 15);
}

static void loops_calls_and_includes_take_no_memory_for_each_turn(void **state) {
    Host *host = *state;
    add(host, "part", "{{ i }}");
    print(host, "{% macro m(a, b=1) %}{% for c in 'xy' if c %}{{ loop.last }}{% endfor %}"
                "{% endmacro %}"
                "{% set ns = namespace(n=0) %}{% for i in range(20000) %}{{ m(i, b=2) }}"
                "{% include 'part' %}{% block a scoped %}{{ i in [1, 2] }}{% endblock %}"
                "{% set ns.n = ns.n + loop.index %}{{ loop.cycle(1, 2) }}{{ absent }}{% endfor %}");
    assert_in_range(arena_size(&host->arena), 0, 20000);
}

static void accumulating_takes_memory_in_proportion(void **state) {
    Host *host = *state;
    assert_string_equal(print(host, "{% set ns = namespace(s='', l=[]) %}"
                                    "{% for i in range(20000) %}{% set ns.s = ns.s ~ 'abcde' %}"
                                    "{% set ns.l = ns.l + [i] %}{% endfor %}"
                                    "{{ ns.s|length }} {{ ns.l|length }}"),
                        "100000 20000");
    assert_in_range(arena_size(&host->arena), 0, 20000 * 300);
}

static void accumulating_with_a_set_block_does_too(void **state) {
    Host *host = *state;
    assert_string_equal(print(host, "{% set ns = namespace(s='') %}{% for i in range(5000) %}"
                                    "{% set ns.s %}{{ ns.s }}<{{ i % 10 }}>{% endset %}{% endfor %}"
                                    "{{ ns.s|length }} {{ ns.s[-6:] }}"),
                        "15000 <8><9>");
    assert_in_range(arena_size(&host->arena), 0, 5000 * 100);
}

static void *render_alone(void *argument) {
    Host *host = argument;
    render(host, (TemplateRender){map_get(&host->templates, STR("main"))});
    return NULL;
}

static void threads_with_small_stacks_share_a_template(void **state) {
    Host *shared = *state, hosts[THREAD_COUNT];
    add(shared, "lib",
        "{% set seen = [] %}{% function f(n) %}{% do seen.append(n) %}"
        "{{ [n - 1]|map(f)|first if n else seen|length }}{% endfunction %}");
    add(shared, "main", "{% import 'lib' as lib %}{{ lib.f(495) }}");
    pthread_t threads[THREAD_COUNT];
    pthread_attr_t attributes;
    pthread_attr_init(&attributes);
    pthread_attr_setstacksize(&attributes, SMALL_STACK);
    for (size_t i = 0; i < THREAD_COUNT; i++) {
        hosts[i] = (Host){.templates = shared->templates};
        assert_int_equal(pthread_create(&threads[i], &attributes, render_alone, &hosts[i]), 0);
    }
    for (size_t i = 0; i < THREAD_COUNT; i++) {
        pthread_join(threads[i], NULL);
        assert_string_equal(buffer_terminated(&hosts[i].out), "496");
        buffer_finish(&hosts[i].out);
        buffer_finish(&hosts[i].asked);
        arena_finish(&hosts[i].arena);
    }
    pthread_attr_destroy(&attributes);
}

#define HOST_TEST(name) cmocka_unit_test_setup_teardown(name, set_up, tear_down)

int main(void) {
    const struct CMUnitTest tests[] = {
        HOST_TEST(a_global_is_asked_for_once_and_only_if_it_is_read),
        HOST_TEST(a_template_is_asked_for_once_by_each_asker_in_each_render),
        HOST_TEST(a_failed_render_leaves_the_output_as_it_was),
        HOST_TEST(an_earlier_library_wins_and_an_unused_one_never_runs),
        HOST_TEST(translations_come_from_the_host),
        HOST_TEST(messages_are_listed_in_order_with_their_lines),
        HOST_TEST(each_template_keeps_its_own_options),
        HOST_TEST(a_part_of_a_file_has_its_errors_placed_in_the_file),
        HOST_TEST(loops_calls_and_includes_take_no_memory_for_each_turn),
        HOST_TEST(accumulating_takes_memory_in_proportion),
        HOST_TEST(accumulating_with_a_set_block_does_too),
        HOST_TEST(threads_with_small_stacks_share_a_template),
    };
    return cmocka_run_group_tests(tests, NULL, NULL);
}
