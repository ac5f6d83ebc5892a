/* The chain of places that templates, static files and catalogues come from: the site, then its
 * theme and those that it extends, then what is built in for every site. The first wins. */
#pragma once

#include "base/map.h"
#include "data/node.h"
#include "site/source.h"

typedef struct {
    Str name;          /* of the theme; empty for the site */
    Str prefix;        /* of its files' paths: "", "themes/mine/" or "built-in:blog/" */
    Str settings_path; /* the file that `options` and `params` come from */
    const Sources *sources;
    const Node *options, *params; /* maps, or NULL */
    int64_t paginate;             /* -1 if not set */
} Layer;

typedef ARRAY(Layer) Layers;

/* A file of a layer, under the name that templates call it. */
typedef struct LayerFile LayerFile;

struct LayerFile {
    Str name;
    Source *source;
    uint32_t layer;
    uint32_t index;   /* in LayerFiles.all */
    LayerFile *below; /* the next of this name down the chain */
};

typedef struct {
    ARRAY(LayerFile *) all; /* by layer, then by name */
    Map by_name;            /* the first of each name */
} LayerFiles;

/* Lists the files below `folder` ("templates/") of every layer. */
void layer_files_collect(Arena *arena, const Layers *layers, Str folder, LayerFiles *out);
void layer_files_finish(LayerFiles *files);

typedef struct Site Site;

/* Sets the site's layers. False if a theme is missing or wrong. */
bool theme_load_chain(Site *site, Str name, Diagnostics *diagnostics);
