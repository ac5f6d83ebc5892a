#include "git/commit.h"

#include "base/unicode.h"
#include "git/tree.h"

bool git_commits_init(GitCommits *commits, GitStore *store, Arena *arena, const git_oid *head) {
    const GitLibrary *git = &store->library;
    *commits = (GitCommits){store, arena};
    git_commit *commit;
    if (git->commit_lookup(&commit, store->repository, head) != 0)
        return false;
    bool done =
        git_tree_find(store, git->commit_tree_id(commit), STR(".mailmap"), &commits->mailmap_id);
    git->commit_free(commit);
    if (!done || git_id_is_absent(&commits->mailmap_id))
        return done;
    git_odb_object *object;
    if (git->odb_read(&object, store->objects, &commits->mailmap_id) != 0)
        return false;
    Str text = git_object_bytes(store, object);
    if (git->mailmap_from_buffer(&commits->mailmap, text.data, text.length) != 0)
        commits->mailmap = NULL; /* git too passes over one that it cannot read */
    git->odb_object_free(object);
    return true;
}

void git_commits_finish(GitCommits *commits) {
    commits->store->library.mailmap_free(commits->mailmap);
    map_finish(&commits->by_id);
}

/* A name that is not UTF-8 is taken for Latin-1, as git takes it. */
static Str copy_name(Arena *arena, Str name) {
    if (utf8_valid_prefix(name) == name.length)
        return arena_copy(arena, unicode_nfc(arena, name));
    Buffer text = {0};
    for (size_t i = 0; i < name.length; i++)
        utf8_append(&text, (unsigned char)name.data[i]);
    name = arena_copy(arena, buffer_str(&text));
    buffer_finish(&text);
    return name;
}

static void read_author(const GitCommits *commits, const git_signature *author, GitCommit *out) {
    const char *name = author->name, *email;
    if (commits->mailmap)
        commits->store->library.mailmap_resolve(&name, &email, commits->mailmap, author->name,
                                                author->email);
    out->author = copy_name(commits->arena, str_from(name));
    out->authored = (GitTime){author->when.time, author->when.offset * 60};
}

const GitCommit *git_commits_get(GitCommits *commits, const git_oid *id) {
    const GitLibrary *git = &commits->store->library;
    GitCommit *known = map_get(&commits->by_id, git_id_bytes(id));
    git_commit *commit;
    if (known || git->commit_lookup(&commit, commits->store->repository, id) != 0)
        return known;
    size_t parent_count = git->commit_parentcount(commit);
    git_oid *parents = ARENA_ARRAY(commits->arena, git_oid, parent_count);
    for (unsigned i = 0; i < parent_count; i++)
        parents[i] = *git->commit_parent_id(commit, i);
    known = ARENA_NEW(commits->arena, GitCommit);
    *known = (GitCommit){git_id_text(commits->arena, id), *git->commit_tree_id(commit), parents,
                         parent_count, .committed = git->commit_time(commit)};
    read_author(commits, git->commit_author(commit), known);
    git->commit_free(commit);
    map_set(&commits->by_id, arena_copy(commits->arena, git_id_bytes(id)), known);
    return known;
}
