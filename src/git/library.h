/* libgit2, loaded when it is first needed. With its TLS, SSH and Kerberos libraries it would add
 * milliseconds to the start of every command, and most never use it. For src/git only. */
#pragma once

#include <git2.h>

#include "base/diagnostic.h"

/* clang-format off */
#define LIBGIT2_FUNCTIONS(X)                                                                       \
    X(clone) X(commit_author) X(commit_free) X(commit_lookup) X(commit_parent_id)                  \
    X(commit_parentcount) X(commit_time) X(commit_tree_id) X(error_last) X(libgit2_init)           \
    X(libgit2_opts) X(libgit2_shutdown) X(mailmap_free) X(mailmap_from_buffer) X(mailmap_resolve)  \
    X(odb_free) X(odb_object_data) X(odb_object_free) X(odb_object_size) X(odb_read)               \
    X(odb_read_header) X(reference_name_to_id) X(repository_free) X(repository_head_unborn)        \
    X(repository_odb) X(repository_open_ext)
/* clang-format on */

/* `library.clone` is git_clone, and so on. */
typedef struct {
    void *handle;
#define X(name) __typeof__(git_##name) *name; /* NOLINT(bugprone-macro-parentheses): a member */
    LIBGIT2_FUNCTIONS(X)
#undef X
} GitLibrary;

/* Loads and initialises it. git_library_finish is for one that succeeded. */
bool git_library_init(GitLibrary *library, Diagnostic *error);
void git_library_finish(GitLibrary *library);

/* libgit2's words for its last failure on this thread. */
const char *git_library_reason(const GitLibrary *library);

/* An open repository. */
typedef struct {
    GitLibrary library;
    git_repository *repository;
    git_odb *objects;
    bool lacks_contents; /* a file's contents were wanted and are not there */
} GitStore;

static inline Str git_id_bytes(const git_oid *id) {
    return (Str){(const char *)id->id, sizeof id->id};
}

/* Borrows from the object. */
static inline Str git_object_bytes(const GitStore *store, git_odb_object *object) {
    return (Str){store->library.odb_object_data(object), store->library.odb_object_size(object)};
}

/* The id in hexadecimal, in `arena`. */
Str git_id_text(Arena *arena, const git_oid *id);
