/* Puts files into the output folder and takes them out. A file with the right bytes is left alone,
 * one that is replaced is never seen half written, and no symbolic link is followed. */
#pragma once

#include "base/file.h"

/* One thread's. */
typedef struct {
    int root; /* the output folder */
    unsigned number;
    bool has_replaced;
    Buffer folder; /* the one last walked to, and its descriptor */
    int folder_file;
    Buffer name;
    char *piece;
} Writer;

void writer_init(Writer *writer, int root, unsigned number);
void writer_finish(Writer *writer);

/* Removes the temporary files of this build, or of one that was killed. */
void writer_sweep(int root);

/* The bytes to write: `bytes`, or if `file` is not -1, all of that open file. */
typedef struct {
    Str bytes;
    int file;
} Payload;

typedef enum {
    WRITE_SAME,
    WRITE_DONE,
    WRITE_FAILED, /* the reason is in errno: ENOTDIR or EISDIR if something stands in the way */
} WriteResult;

/* `path` is followed by a NUL. Sets `stamp` unless it fails. */
WriteResult writer_put(Writer *writer, Str path, Payload payload, FileStamp *stamp);

/* Takes the stamp of a regular file. False if there is none at `path`. */
bool writer_stamp(const Writer *writer, Str path, FileStamp *stamp);

/* Whether the file's bytes have this hash. */
bool writer_has_hash(const Writer *writer, Arena *scratch, Str path, Hash hash);

/* Removes a file, and the folders that this leaves empty. It is no failure if the file is gone or
 * something else has taken its place; `was_there` tells. */
bool writer_remove(Writer *writer, Str path, bool *was_there);
