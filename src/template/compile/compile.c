/* From source to template, and what a host may ask of one. */
#include "template/compile/compile.h"

#include "template/compile/compiler.h"

static TemplateOptions copy_options(Arena *arena, TemplateOptions options) {
    Str *const texts[] = {&options.newline_sequence,    &options.line_statement_prefix,
                          &options.line_comment_prefix, &options.block_start_string,
                          &options.block_end_string,    &options.variable_start_string,
                          &options.variable_end_string, &options.comment_start_string,
                          &options.comment_end_string};
    for (size_t i = 0; i < COUNT_OF(texts); i++)
        *texts[i] = arena_copy(arena, *texts[i]);
    return options;
}

static bool check_source(const Template *template, Diagnostic *error) {
    const TemplateOptions *options = &template->options;
    if (template->source.text.length > LIMIT_SOURCE_SIZE) {
        diagnostic_set(error, "this template is longer than the limit of %d MiB",
                       LIMIT_SOURCE_SIZE >> 20);
        error->is_limit = true;
    } else if (str_equal(options->block_start_string, options->variable_start_string) ||
               str_equal(options->block_start_string, options->comment_start_string) ||
               str_equal(options->variable_start_string, options->comment_start_string)) {
        diagnostic_set(error, "`block_start_string`, `variable_start_string` and "
                              "`comment_start_string` must all differ");
    } else {
        return true;
    }
    diagnostic_place(error, template->source.path, 0, 0);
    return false;
}

static bool compile(const TemplateEngine *engine, const TemplateSource *source, OutputUse printing,
                    Template **out, Diagnostic *error) {
    Template *template = memory_zeroed(1, sizeof *template);
    Arena *arena = &template->arena, scratch = {0};
    template->engine = engine;
    template->origin = source->origin;
    template->name = arena_copy(arena, source->name);
    template->source = source_copy(arena, source);
    template->options = copy_options(arena, *source->options);
    Compiler compiler = {template, arena, &scratch, error};
    const Syntax *tree = NULL;
    compiler.failed =
        !check_source(template, error) ||
        !syntax_parse(&scratch, arena, &template->source, &template->options, &tree, error);
    if (!compiler.failed) {
        template->root = compile_top_level(&compiler, tree, printing);
        compiler_gather_messages(&compiler, tree);
    }
    arena_finish(&scratch);
    if (compiler.failed)
        template_destroy(template);
    *out = compiler.failed ? NULL : template;
    return !compiler.failed;
}

bool template_compile(const TemplateEngine *engine, const TemplateSource *source, Template **out,
                      Diagnostic *error) {
    return compile(engine, source, PRINTS_TEXT, out, error);
}

bool template_compile_for_value(const TemplateEngine *engine, const TemplateSource *source,
                                Template **out, Diagnostic *error) {
    return compile(engine, source, PRINTS_VALUES_AND_SPACE, out, error);
}

void template_destroy(Template *template) {
    if (template)
        arena_finish(&template->arena);
    free(template);
}

const void *template_origin(const Template *template) {
    return template->origin;
}

bool template_has_macro(const Template *template, Str name) {
    return dict_find_str(&template->macros, name) != NULL;
}

void template_suggest_macro(const Template *template, Suggestion *suggestion) {
    for (uint32_t i = 0; i < template->macros.count; i++)
        suggestion_offer(suggestion, value_str(template->macros.entries[i].key));
}

const TemplateMessage *template_messages(const Template *template, size_t *count) {
    *count = template->messages.count;
    return template->messages.items;
}
