/* `quoin render`: one template with data, and no site. */
#include <unistd.h>

#include "base/file.h"
#include "base/path.h"
#include "cli/arguments.h"
#include "cli/console.h"
#include "cli/template_folders.h"
#include "data/decode.h"
#include "data/json.h"
#include "data/yaml.h"

static Str shown_path(const char *path) {
    return strcmp(path, "-") == 0 ? STR("(standard input)") : str_from(path);
}

/* Reads pipes too. */
static bool read_text(Arena *arena, const char *path, Str *out, Diagnostic *error) {
    bool is_input = strcmp(path, "-") == 0;
    int file = is_input ? STDIN_FILENO : open(path, O_RDONLY | O_CLOEXEC);
    Buffer bytes = {0};
    bool ok = (file >= 0 && file_read_stream(file, LIMIT_SOURCE_SIZE, &bytes)) ||
              file_fail(error, "read", shown_path(path));
    if (file >= 0 && !is_input)
        close(file);
    ok = ok && decode_text(arena, shown_path(path), arena_copy(arena, buffer_str(&bytes)), STR(""),
                           out, error);
    buffer_finish(&bytes);
    return ok;
}

/* No other render shares the data, so the template may change it, as it could in Jinja. */
static Value thaw(Arena *arena, Value value) {
    if (value.kind == VALUE_LIST) {
        value.list = list_from(arena, value.list->items, value.list->count);
        for (uint32_t i = 0; i < value.list->count; i++)
            value.list->items[i] = thaw(arena, value.list->items[i]);
    } else if (value.kind == VALUE_DICT) {
        value.dict = dict_copy(arena, value.dict);
        for (uint32_t i = 0; i < value.dict->count; i++)
            value.dict->entries[i].value = thaw(arena, value.dict->entries[i].value);
    }
    return value;
}

static bool parse_data(Arena *arena, Str path, Str text, Value *out, Diagnostic *error) {
    Str ending = path_extension(path);
    if (str_equal_ignoring_case(ending, STR(".json")))
        return json_read(arena, path, text, out, error);
    /* YAML reads most JSON, but not all. */
    if (ending.length == 0 && json_read(arena, path, text, out, error))
        return true;
    diagnostic_finish(error);
    Node document;
    if (!yaml_read(arena, path, text, 1, &document, error))
        return false;
    *out = node_to_value(arena, &document, NULL);
    return true;
}

static bool add_data(Arena *arena, const char *path, Dict *variables, Diagnostic *error) {
    Str text;
    Value data;
    if (!read_text(arena, path, &text, error) ||
        !parse_data(arena, shown_path(path), text, &data, error))
        return false;
    if (data.kind != VALUE_DICT && data.kind != VALUE_NONE) {
        diagnostic_set(error, "the data must be a mapping from names to values");
        diagnostic_place(error, shown_path(path), 1, 1);
        return false;
    }
    for (uint32_t i = 0; data.kind == VALUE_DICT && i < data.dict->count; i++) {
        DictEntry entry = data.dict->entries[i];
        dict_set(arena, variables, entry.key, thaw(arena, entry.value));
    }
    return true;
}

static bool add_folders(TemplateFolders *folders, const CommandLine *arguments, Diagnostic *error) {
    const char *path;
    for (size_t i = 0; (path = arguments_value_at(arguments, "templates", i)); i++) {
        struct stat status;
        Str folder = str_from(path);
        if (stat(path, &status) != 0 || !S_ISDIR(status.st_mode))
            return diagnostic_fail(error, "there is no folder `%s`", path);
        if (folder.length > 1)
            str_take_suffix(&folder, STR("/"));
        ARRAY_PUSH_IN(folders->arena, &folders->folders, str_is(folder, ".") ? STR("") : folder);
    }
    Str own = path_folder(str_from(arguments->operand));
    if (folders->folders.count == 0)
        ARRAY_PUSH_IN(folders->arena, &folders->folders,
                      !own.length && arguments->operand[0] == '/' ? STR("/") : own);
    return true;
}

static bool render(TemplateFolders *folders, const CommandLine *arguments, Buffer *out,
                   Diagnostic *error) {
    Dict variables = {0};
    const char *path;
    for (size_t i = 0; (path = arguments_value_at(arguments, "data", i)); i++)
        if (!add_data(folders->arena, path, &variables, error))
            return false;
    Str text, shown = shown_path(arguments->operand);
    TemplateRender request = {.variables = &variables,
                              .host = &template_folders_host,
                              .host_data = folders,
                              .seed = hash_str(path_name(shown))};
    Arena values = {0};
    bool ok = add_folders(folders, arguments, error) &&
              read_text(folders->arena, arguments->operand, &text, error) &&
              template_folders_compile(folders, shown, text, &request.template, error) &&
              template_render(&request, &values, out, error);
    arena_finish(&values);
    return ok;
}

static bool read_options(const CommandLine *arguments, TemplateOptions *options,
                         Diagnostic *error) {
    const char *given;
    for (size_t i = 0; (given = arguments_value_at(arguments, "option", i)); i++) {
        Str value = str_from(given), key = str_take_until(&value, '=');
        if (!strchr(given, '='))
            return diagnostic_fail(error, "`--option` takes KEY=VALUE, not `%s`", given);
        if (!template_options_set(options, key, value, error))
            return false;
    }
    size_t readers = strcmp(arguments->operand, "-") == 0;
    for (size_t i = 0; (given = arguments_value_at(arguments, "data", i)); i++)
        readers += strcmp(given, "-") == 0;
    return readers <= 1 || diagnostic_fail(error, "only one file can be `-`, the standard input");
}

/* Only a regular file is replaced by renaming: a link or a device is written through. */
static bool write_file(const char *path, Str text) {
    struct stat status;
    if (lstat(path, &status) != 0 || S_ISREG(status.st_mode))
        return file_make_folders(AT_FDCWD, path_folder(str_from(path))) &&
               file_replace(AT_FDCWD, path, text);
    int file = open(path, O_WRONLY | O_TRUNC | O_CLOEXEC);
    bool ok = file >= 0 && file_write_all(file, text);
    return (file < 0 || close(file) == 0) && ok;
}

static Status deliver(const char *path, Str text) {
    if (!path || strcmp(path, "-") == 0)
        return console_result(text);
    if (write_file(path, text))
        return STATUS_DONE;
    Diagnostic error = {0};
    file_fail(&error, "write", str_from(path));
    return console_fail(&error);
}

static Status run(const CommandLine *arguments) {
    TemplateOptions options = template_options_default();
    Diagnostic error = {0};
    if (!read_options(arguments, &options, &error))
        return arguments_refuse(arguments, &error);
    Arena arena = {0};
    Buffer text = {0};
    TemplateEngine *engine = template_engine_create();
    TemplateFolders folders = {&arena, engine, &options};
    Status status = render(&folders, arguments, &text, &error)
                        ? deliver(arguments_value(arguments, "output"), buffer_str(&text))
                        : console_fail(&error);
    template_folders_finish(&folders);
    template_engine_destroy(engine);
    buffer_finish(&text);
    arena_finish(&arena);
    return status;
}

static const Flag FLAGS[] = {
    {"data", 0, "Take variables from this YAML or JSON file", {"FILE", OFFER_FILES}, true},
    {"templates", 0, "Look for other templates in this folder", {"DIR", OFFER_FOLDERS}, true},
    {"option", 0, "Set one of the `templates` settings", {"KEY=VALUE"}, true},
    {"output", 'o', "Write this file, not standard output", {"FILE", OFFER_FILES}},
    {0},
};

const Command render_command = {
    .name = "render",
    .summary = "Render one template with data, without a site",
    .description =
        "Prints exactly what the template gives, and nothing if it fails. Either the template or "
        "one data file may be `-`, for standard input. Where data files share a name, the later "
        "one wins.\n"
        "Templates that it extends, includes or imports are looked for in each `--templates` "
        "folder in turn or, if there is none, beside it. Autoescape is on unless you pass "
        "`--option autoescape=false`.",
    .examples = "quoin render letter.html --data people.yaml\n"
                "echo '{{ 6 * 7 }}' | quoin render -\n",
    .operand = {"TEMPLATE", OFFER_FILES},
    .needs_operand = true,
    .flags = FLAGS,
    .run = run,
};
