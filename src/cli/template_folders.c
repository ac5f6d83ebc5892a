#include "cli/template_folders.h"

#include <dirent.h>

#include "base/file.h"
#include "base/path.h"
#include "data/decode.h"

void template_folders_finish(TemplateFolders *folders) {
    for (size_t i = 0; i < folders->compiled.count; i++)
        template_destroy(folders->compiled.items[i]);
    map_finish(&folders->by_path);
}

/* A template's origin is its entry in `folders`, or NULL. */
static bool compile(TemplateFolders *folders, TemplateSource source, const Template **out,
                    Diagnostic *error) {
    Template *template;
    source.options = folders->options;
    if (!template_compile(folders->engine, &source, &template, error))
        return false;
    ARRAY_PUSH_IN(folders->arena, &folders->compiled, template);
    map_set(&folders->by_path, source.path, template);
    *out = template;
    return true;
}

bool template_folders_compile(TemplateFolders *folders, Str path, Str text, const Template **out,
                              Diagnostic *error) {
    TemplateSource source = {path_name(path), path, text};
    size_t shortest = SIZE_MAX; /* of its names: where folders nest, it belongs to the inner one */
    for (size_t i = 0; i < folders->folders.count; i++) {
        const Str *folder = &folders->folders.items[i];
        Str name = path;
        if (str_take_prefix(&name, *folder) &&
            (!folder->length || str_take_prefix(&name, STR("/"))) && name.length < shortest) {
            source = (TemplateSource){name, path, text, .origin = folder};
            shortest = name.length;
        }
    }
    return compile(folders, source, out, error);
}

static bool load_from(TemplateFolders *folders, const Str *folder, Str name, Eval *eval,
                      const Template **out) {
    Str path = path_join(eval->arena, *folder, name), bytes, text;
    struct stat status;
    *out = map_get(&folders->by_path, path);
    if (*out || stat(path.data, &status) != 0 || S_ISDIR(status.st_mode))
        return true;
    if (!file_read(folders->arena, AT_FDCWD, path.data, LIMIT_SOURCE_SIZE, &bytes, NULL))
        return file_fail(eval->error, "read", path);
    path = arena_copy(folders->arena, path);
    return decode_text(folders->arena, path, bytes, STR(""), &text, eval->error) &&
           compile(folders, (TemplateSource){name, path, text, .origin = folder}, out, eval->error);
}

/* As in a site, "!name" skips the folders up to and including the asker's own. */
static bool load(Eval *eval, Str name, const Template *from, const Template **out) {
    TemplateFolders *folders = eval->host;
    const Str *own = template_origin(from), *folder = folders->folders.items;
    const Str *end = folder + folders->folders.count;
    Str asked = name;
    if (str_take_prefix(&name, STR("!")) && own)
        folder = own + 1;
    if (!path_normalise(eval->arena, name, &name))
        return eval_fail(eval, "the template `%.*s` lies outside the folders of templates",
                         STR_ARG(asked));
    for (*out = NULL; folder < end && !*out; folder++)
        if (!load_from(folders, folder, name, eval, out))
            return false;
    return true;
}

/* Offers the neighbours of the missing file. */
static void suggest_template(Eval *eval, Suggestion *suggestion) {
    const TemplateFolders *folders = eval->host;
    Str inner = path_folder(suggestion->word);
    for (size_t i = 0; i < folders->folders.count; i++) {
        Str path = path_join(eval->arena, folders->folders.items[i], inner);
        DIR *listing = opendir(path.length ? path.data : ".");
        if (!listing)
            continue;
        for (const struct dirent *entry; (entry = readdir(listing));)
            if (entry->d_name[0] != '.')
                suggestion_offer(suggestion,
                                 path_join(eval->arena, inner, str_from(entry->d_name)));
        closedir(listing);
    }
}

const TemplateHost template_folders_host = {.load = load, .suggest_template = suggest_template};
