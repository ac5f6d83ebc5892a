/* The host of `quoin render`: finds templates in a list of folders, and compiles each once. */
#pragma once

#include "base/map.h"
#include "template/template.h"

/* Set the fields down to `folders`, leave the rest zero, and finish it at the end. */
typedef struct {
    Arena *arena;
    const TemplateEngine *engine;
    const TemplateOptions *options;
    StrArray folders; /* an earlier one wins; the array is in `arena` */
    Map by_path;
    ARRAY(Template *) compiled;
} TemplateFolders;

/* Its `host_data` is a TemplateFolders. */
extern const TemplateHost template_folders_host;

void template_folders_finish(TemplateFolders *folders);

/* Compiles decoded text that was read from `path`, which need not lie in one of the folders. */
bool template_folders_compile(TemplateFolders *folders, Str path, Str text, const Template **out,
                              Diagnostic *error);
