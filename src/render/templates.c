#include "render/templates.h"

#include "base/path.h"
#include "render/convert.h"
#include "site/keys.h"

/* Sets `options`, and returns a hash of what was set. */
static Hash read_options(const Layer *layer, TemplateOptions *options, Diagnostics *diagnostics) {
    KeyReader reader = {NULL, layer->settings_path, diagnostics};
    Hash hash = 0;
    *options = template_options_default();
    for (size_t i = 0; layer->options && i < layer->options->count; i++) {
        Entry entry = entry_at(&reader, layer->options, i);
        Str text = {0};
        Diagnostic error = {0};
        if (!entry_text(entry, &text) || node_is_null(entry.value))
            continue;
        hash = hash_mix_str(hash_mix_str(hash, entry.key->text), text);
        if (template_options_set(options, entry.key->text, text, &error))
            continue;
        bool is_known = template_options_has_key(entry.key->text);
        error.severity = is_known ? SEVERITY_ERROR : SEVERITY_WARNING;
        diagnostics_take(diagnostics,
                         keys_place(&reader, is_known ? entry.value : entry.key, &error));
    }
    return hash;
}

static Hash describe_conversion(const Settings *settings, Hash template_options) {
    MarkdownOptions options = {
        .gfm = settings->markdown.gfm,
        .heading_ids = settings->markdown.heading_ids,
        .highlight = settings->markdown.highlight,
        .math = settings->markdown.math,
        .smart_punctuation = settings->markdown.smart_punctuation,
        .html = settings->markdown.html,
    };
    return convert_describe(&options, template_options);
}

void templates_load(Renderer *renderer, Diagnostics *diagnostics) {
    const Site *site = renderer->site;
    Arena *arena = &renderer->arena;
    Hash *option_hashes = ARENA_ARRAY(arena, Hash, site->layers.count);
    renderer->layer_options = ARENA_ARRAY(arena, TemplateOptions, site->layers.count);
    for (size_t i = 0; i < site->layers.count; i++)
        option_hashes[i] =
            read_options(&site->layers.items[i], &renderer->layer_options[i], diagnostics);
    renderer->conversion = describe_conversion(&site->settings, option_hashes[0]);

    renderer->templates = ARENA_ARRAY(arena, LoadedTemplate, site->templates.all.count);
    for (size_t i = 0; i < site->templates.all.count; i++) {
        const LayerFile *file = site->templates.all.items[i];
        LoadedTemplate *loaded = &renderer->templates[i];
        if (site_read_text(site, arena, file->source, &loaded->text, &loaded->error))
            loaded->fingerprint = hash_mix_str(
                hash_mix(file->source->id + file->layer, option_hashes[file->layer]), loaded->text);
    }
}

void templates_finish(Renderer *renderer) {
    for (size_t i = 0; i < renderer->site->templates.all.count; i++) {
        diagnostic_finish(&renderer->templates[i].error);
        if (renderer->templates[i].compiled)
            template_destroy(renderer->templates[i].compiled);
    }
}

static const LayerFile *find(const Renderer *renderer, Str name, size_t layer) {
    const LayerFile *file = map_get(&renderer->site->templates.by_name, name);
    while (file && file->layer < layer)
        file = file->below;
    return file;
}

Value templates_fingerprint(const Renderer *renderer, Str name, size_t layer) {
    const LayerFile *file = find(renderer, name, layer);
    return file ? value_integer((int64_t)renderer->templates[file->index].fingerprint)
                : value_undefined();
}

static bool is_escaped(Str name) {
    Str ending = path_extension(name);
    return !str_is(ending, ".txt") && !str_is(ending, ".json") && !str_is(ending, ".js") &&
           !str_is(ending, ".css");
}

bool templates_compile(Renderer *renderer, const LayerFile *file, const Template **out,
                       Diagnostic *error) {
    LoadedTemplate *loaded = &renderer->templates[file->index];
    if ((*out = loaded->compiled))
        return true;
    pthread_mutex_lock(&renderer->lock);
    if (!loaded->compiled && !loaded->error.message) {
        TemplateOptions options = renderer->layer_options[file->layer];
        options.autoescape &= is_escaped(file->name);
        TemplateSource source = {file->name, file->source->path, loaded->text, .options = &options,
                                 .origin = file};
        Template *compiled;
        if (template_compile(renderer->tools->engine, &source, &compiled, &loaded->error))
            loaded->compiled = compiled;
    }
    pthread_mutex_unlock(&renderer->lock);
    if (!(*out = loaded->compiled))
        *error = diagnostic_copy(&loaded->error);
    return *out != NULL;
}

void templates_check_all(Renderer *renderer, Diagnostics *diagnostics) {
    for (size_t i = 0; i < renderer->site->templates.all.count; i++) {
        const LayerFile *file = renderer->site->templates.all.items[i];
        const Template *template;
        Diagnostic error = {0};
        if (!file->source->is_builtin && !templates_compile(renderer, file, &template, &error))
            diagnostics_take(diagnostics, &error);
    }
}

bool reader_get_template(Reader *reader, Str name, size_t layer, const Template **out,
                         Diagnostic *error) {
    Renderer *renderer = reader->worker->renderer;
    *out = NULL;
    if (reader_peek(reader, reader->site, (Key){FIELD_TEMPLATE, layer, name}).kind ==
        VALUE_UNDEFINED)
        return true;
    return templates_compile(renderer, find(renderer, name, layer), out, error);
}

size_t reader_layer_of(const Template *template) {
    const LayerFile *file = template ? template_origin(template) : NULL;
    return file ? file->layer : 0;
}

const TemplateOptions *reader_site_options(const Reader *reader) {
    return &reader->worker->renderer->layer_options[0];
}

void reader_suggest_template(const Reader *reader, Suggestion *suggestion) {
    const LayerFiles *templates = &reader->worker->renderer->site->templates;
    for (size_t i = 0; i < templates->all.count; i++)
        suggestion_offer(suggestion, templates->all.items[i]->name);
}
