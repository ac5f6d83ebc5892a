/* Compiles and renders templates. The input's first byte chooses the options. The rest is up to
 * three templates with form feeds between them, which call each other "0", "1" and "2". */
#include "template/template.h"
#include "base/unicode.h"

enum {
    TEMPLATE_COUNT = 3,
    /* Far below the limit, so that a run is short. The first global that is read sets it. */
    FUZZ_STEPS = 20000,
};

static bool load(Eval *eval, Str name, const Template *from, const Template **out) {
    (void)from;
    Template **templates = eval->host;
    bool is_known = name.length == 1 && name.data[0] >= '0' && name.data[0] < '0' + TEMPLATE_COUNT;
    *out = is_known ? templates[name.data[0] - '0'] : NULL;
    return true;
}

static bool global(Eval *eval, Str name, Value *out) {
    const Value items[] = {value_integer(2), value_string(STR("<é>")), value_none()};
    if (eval->steps_left > FUZZ_STEPS)
        eval->steps_left = FUZZ_STEPS;
    *out = value_undefined();
    if (str_is(name, "s"))
        *out = items[1];
    if (str_is(name, "l"))
        *out = value_list(list_from(eval->arena, items, COUNT_OF(items)));
    if (str_is(name, "d")) {
        *out = value_dict(dict_create(eval->arena, 1));
        dict_set(eval->arena, out->dict, value_string(STR("k")), items[0]);
    }
    return true;
}

static TemplateOptions choose_options(uint8_t bits) {
    TemplateOptions options = template_options_default();
    options.autoescape = !(bits & 1);
    options.trim_blocks = options.lstrip_blocks = options.trans_trimmed = bits & 2;
    options.newstyle_gettext = options.keep_trailing_newline = bits & 4;
    options.undefined = (UndefinedMode)((bits >> 3 & 3) % 3);
    if (bits & 64) {
        options.line_statement_prefix = STR("#");
        options.line_comment_prefix = STR("##");
        options.newline_sequence = STR("\r\n");
    }
    return options;
}

static void check_failure(Diagnostic *error) {
    if (!error->message || !error->path || !error->line)
        abort();
    diagnostic_finish(error);
}

static void render(const Template *start, Template **templates) {
    static const TemplateHost host = {.load = load, .global = global};
    Arena arena = {0};
    Buffer out = {0};
    Diagnostic error = {0};
    const Template *library = templates[TEMPLATE_COUNT - 1];
    TemplateRender request = {start, NULL, &library, library != NULL, &host, templates};
    bool ok = template_render(&request, &arena, &out, &error);
    if (!ok)
        check_failure(&error);
    if (error.message || utf8_valid_prefix(buffer_str(&out)) != (ok ? out.length : 0))
        abort();
    buffer_finish(&out);
    arena_finish(&arena);
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    static TemplateEngine *engine;
    static Template *start;
    Diagnostic error = {0};
    TemplateOptions options = choose_options(0);
    TemplateSource source = {STR("start"), .text = STR("{% do s %}{% include '0' %}"),
                             .options = &options};
    if (!engine && !template_compile(engine = template_engine_create(), &source, &start, &error))
        abort();
    if (size == 0)
        return 0;
    Str rest = {(const char *)data + 1, size - 1};
    rest.length = utf8_valid_prefix(rest);
    options = choose_options(data[0]);
    Template *templates[TEMPLATE_COUNT] = {0};
    for (size_t i = 0; i < TEMPLATE_COUNT && rest.length; i++) {
        source = (TemplateSource){
            {&"012"[i], 1}, .text = str_take_until(&rest, '\f'), .options = &options};
        if (!template_compile(engine, &source, &templates[i], &error))
            check_failure(&error);
    }
    if (templates[0])
        render(start, templates);
    for (size_t i = 0; i < TEMPLATE_COUNT; i++)
        template_destroy(templates[i]);
    return 0;
}
