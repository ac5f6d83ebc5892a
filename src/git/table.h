/* The history of a folder's files as of one commit. It is built as bytes, which are also what the
 * cache file holds, and then loaded from them. For src/git only. */
#pragma once

#include "base/map.h"
#include "git/history.h"

/* All that a table's contents depend on. */
typedef struct {
    Str commit;  /* in hexadecimal */
    Str prefix;  /* the folder within the repository, empty or ending in `/` */
    Str mailmap; /* the id of the commit's .mailmap */
} GitTableKey;

/* The zero value is empty. */
typedef struct {
    GitTableKey key;
    Map files; /* from a path below the folder to its GitFile */
} GitTable;

void git_table_begin(Buffer *out, const GitTableKey *key);
void git_table_add(Buffer *out, Str path, const GitFile *file);
void git_table_end(Buffer *out);

/* Fills an empty table, which borrows from `bytes` and `arena`. Damaged bytes leave it empty. */
void git_table_load(GitTable *table, Arena *arena, Str bytes);
void git_table_finish(GitTable *table);

/* A name is also found in its other Unicode forms, since git composes accents on some systems. */
const GitFile *git_table_find(const GitTable *table, Str path);
