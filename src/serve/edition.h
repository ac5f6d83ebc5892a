/* What is being served: the outputs of one build, and its errors. The zero value is empty. */
#pragma once

#include "build/build.h"

typedef struct {
    Snapshot *snapshot; /* or NULL */
    Snapshot *edited;   /* pages that are ahead of `snapshot`, or NULL */
    Buffer overlay;     /* the errors as HTML, or empty */
    /* These depend on content alone, so they mean the same after a restart. */
    Hash version; /* of everything */
    Hash styles;  /* of the stylesheets, which a tab can swap */
    Hash assets;  /* of the images, scripts and the like, for which a tab must reload */
} Edition;

/* Takes over the reference to `snapshot`. */
Edition edition_make(Snapshot *snapshot, const BuildReport *report, bool ok);
void edition_finish(Edition *edition);

/* Takes over pages of the build that is still running. An edition gets them at most once. */
void edition_advance(Edition *edition, Snapshot *edited);

/* NULL if there is no such output. */
const SnapshotFile *edition_find(const Edition *edition, Str path);

/* Appends a page with the overlay and the reload script added. */
void edition_dress_page(Buffer *out, const Edition *edition, Str html);
