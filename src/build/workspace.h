/* The folders that a build writes to: the output, and the site's `.quoin`. */
#pragma once

#include "build/manifest.h"
#include "build/state.h"

typedef struct {
    const Site *site;
    Str shown;                     /* the output folder, for messages */
    int output;                    /* -1 until workspace_open_output */
    bool has_room;                 /* `.quoin` is there to write to */
    Str state_path, manifest_path; /* from the site's folder */
    Manifest manifest;
    Str state;
} Workspace;

/* An absolute path without links, whose last parts need not exist yet. */
bool workspace_resolve(Arena *arena, const char *path, Str *out, Diagnostic *error);

/* Makes `.quoin` with its `.gitignore`. False leaves the reason in errno. */
bool workspace_make_room(const Site *site);

/* Refuses an output folder that is, holds or lies among the sources. Then waits for any other build
 * of the site, and reads the list of written files. The turn ends when the site is finished. */
bool workspace_open(Workspace *workspace, Site *site, Str output, Str shown,
                    Diagnostics *diagnostics);
void workspace_finish(Workspace *workspace);

bool workspace_open_output(Workspace *workspace, Str output, Diagnostic *error);

/* Empty if there is none. It lasts as long as the workspace. */
Str workspace_read_state(Workspace *workspace);
bool workspace_save_state(const Workspace *workspace, StateDraft *draft, Diagnostic *error);

/* Does nothing unless the list has changed. */
bool workspace_save_manifest(Workspace *workspace, Diagnostic *error);

/* Sets "cannot VERB `public/PATH`: REASON" from errno. */
void workspace_fail(const Workspace *workspace, const char *verb, Str path, Diagnostic *error);
