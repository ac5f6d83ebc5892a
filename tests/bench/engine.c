/* engine DATA.json MAIN OTHER...: renders MAIN again and again, as a site does its pages. Prints
 * the result, and on standard error the processor's seconds for one render. See engine.py. */
#include <stdio.h>
#include <time.h>

#include "base/file.h"
#include "base/map.h"
#include "data/json.h"
#include "template/template.h"

static const double SECONDS = 0.2;

static bool load(Eval *eval, Str name, const Template *from, const Template **out) {
    (void)from;
    *out = map_get(eval->host, name);
    return true;
}

static bool read_text(Arena *arena, const char *path, Str *out, Diagnostic *error) {
    return file_read(arena, AT_FDCWD, path, LIMIT_SOURCE_SIZE, out, NULL) ||
           file_fail(error, "read", str_from(path));
}

static bool compile_all(Arena *arena, char **paths, Map *templates, Diagnostic *error) {
    const TemplateEngine *engine = template_engine_create();
    TemplateOptions options = template_options_default();
    for (; *paths; paths++) {
        TemplateSource source = {str_from(*paths), .options = &options};
        Template *template;
        if (!read_text(arena, *paths, &source.text, error) ||
            !template_compile(engine, &source, &template, error))
            return false;
        map_set(templates, source.name, template);
    }
    return true;
}

static bool measure(const TemplateRender *render, Diagnostic *error) {
    Arena arena = {0};
    Buffer out = {0};
    double spent = 0;
    size_t count = 0;
    clock_t start = clock();
    for (size_t goal = 1; spent < SECONDS; goal *= 2) {
        for (; count < goal; count++) {
            out.length = 0;
            arena_rewind(&arena, (ArenaMark){0});
            if (!template_render(render, &arena, &out, error))
                return false;
        }
        spent = (double)(clock() - start) / CLOCKS_PER_SEC;
    }
    fwrite(out.data, 1, out.length, stdout);
    fprintf(stderr, "%g\n", spent / (double)count);
    return true;
}

int main(int count, char **words) {
    static const TemplateHost host = {.load = load};
    Arena arena = {0};
    Map templates = {0};
    Diagnostic error = {0};
    Str text;
    Value data;
    if (count < 3)
        return 2;
    if (read_text(&arena, words[1], &text, &error) &&
        json_read(&arena, str_from(words[1]), text, &data, &error) &&
        compile_all(&arena, words + 2, &templates, &error) &&
        measure(&(TemplateRender){map_get(&templates, str_from(words[2])), data.dict, .host = &host,
                                  .host_data = &templates},
                &error))
        return 0;
    Buffer message = {0};
    diagnostic_format(&message, &error, false);
    fputs(buffer_terminated(&message), stderr);
    return 1;
}
