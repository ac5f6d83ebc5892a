#include "git/rename.h"

#include "base/map.h"
#include "base/path.h"

enum {
    LEAST_LIKENESS = 50,     /* per cent */
    LARGEST_FILE = 1 << 20,  /* bytes; a larger one is followed only if it did not change */
    MOST_PAIRS = 250 * 1000, /* past this, only files with the same name are compared */
    LONGEST_PIECE = 64,
};

/* A line, or a part of a long one. */
typedef struct {
    uint32_t hash, size;
} Piece;

typedef struct {
    const GitChange *change;
    bool is_read;
    bool moved_whole;    /* a removed file whose very contents were added elsewhere */
    ARRAY(Piece) pieces; /* sorted; none for a file that is empty, large or missing */
    size_t size;
} File;

typedef ARRAY(File *) Files;

struct GitRenames {
    GitStore *store;
    Arena *arena;
    Files removed;
    Map by_id, by_name; /* to Files */
    size_t added_count;
};

static void add_to(Arena *arena, Map *map, Str key, File *file) {
    MapEntry *entry = map_entry(map, key);
    if (!entry->value)
        entry->value = ARENA_NEW(arena, Files);
    ARRAY_PUSH_IN(arena, (Files *)entry->value, file);
}

/* What a move tends to keep: "tea" for posts/tea.md, and for tea/index.md. */
static Str name_of(Str path) {
    Str stem = path_stem(path);
    bool is_index = str_is(stem, "index") || str_is(stem, "_index") || str_is(stem, "README");
    return is_index ? path_name(path_folder(path)) : stem;
}

GitRenames *git_renames_create(GitStore *store, Arena *arena, const GitChanges *changes) {
    GitRenames *renames = ARENA_NEW(arena, GitRenames);
    *renames = (GitRenames){store, arena};
    for (size_t i = 0; i < changes->count; i++) {
        const GitChange *change = &changes->items[i];
        if (!git_id_is_absent(&change->after))
            continue;
        File *file = arena_duplicate(arena, &(File){change}, sizeof *file);
        ARRAY_PUSH_IN(arena, &renames->removed, file);
        add_to(arena, &renames->by_id, git_id_bytes(&change->before), file);
        add_to(arena, &renames->by_name, name_of(change->path), file);
    }
    for (size_t i = 0; i < changes->count; i++) {
        if (!git_id_is_absent(&changes->items[i].before))
            continue;
        const Files *same = map_get(&renames->by_id, git_id_bytes(&changes->items[i].after));
        renames->added_count += !same;
        for (size_t k = 0; same && k < same->count && !same->items[k]->moved_whole; k++)
            same->items[k]->moved_whole = true;
    }
    return renames;
}

void git_renames_destroy(GitRenames *renames) {
    if (!renames)
        return;
    map_finish(&renames->by_id);
    map_finish(&renames->by_name);
}

static int compare_pieces(const void *a, const void *b) {
    uint32_t first = ((const Piece *)a)->hash, second = ((const Piece *)b)->hash;
    return (first > second) - (first < second);
}

static void cut_into_pieces(Arena *arena, Str text, File *file) {
    while (text.length) {
        Str line = str_take_until(&text, '\n');
        str_take_suffix(&line, STR("\r"));
        while (line.length) {
            size_t size = line.length < LONGEST_PIECE ? line.length : LONGEST_PIECE;
            Piece piece = {(uint32_t)hash_str(str_slice(line, 0, size)), (uint32_t)size};
            ARRAY_PUSH_IN(arena, &file->pieces, piece);
            file->size += size;
            line = str_skip(line, size);
        }
    }
    ARRAY_SORT(&file->pieces, compare_pieces);
}

static void read_pieces(const GitRenames *renames, File *file) {
    if (file->is_read)
        return;
    file->is_read = true;
    GitStore *store = renames->store;
    const GitChange *change = file->change;
    const git_oid *id = git_id_is_absent(&change->after) ? &change->before : &change->after;
    size_t size;
    git_object_t type;
    git_odb_object *object = NULL;
    if (store->library.odb_read_header(&size, &type, store->objects, id) != 0 ||
        (size <= LARGEST_FILE && store->library.odb_read(&object, store->objects, id) != 0))
        store->lacks_contents = true;
    else if (object)
        cut_into_pieces(renames->arena, git_object_bytes(store, object), file);
    store->library.odb_object_free(object);
}

/* The share of the larger file that is also in the other, in per cent. */
static size_t likeness(const GitRenames *renames, File *a, File *b) {
    read_pieces(renames, a);
    read_pieces(renames, b);
    size_t larger = a->size > b->size ? a->size : b->size, common = 0;
    if (larger == 0 || (a->size + b->size - larger) * 100 < larger * LEAST_LIKENESS)
        return 0;
    for (size_t i = 0, k = 0; i < a->pieces.count && k < b->pieces.count;) {
        int order = compare_pieces(&a->pieces.items[i], &b->pieces.items[k]);
        common += order == 0 ? a->pieces.items[i].size : 0;
        i += order <= 0;
        k += order >= 0;
    }
    return common * 100 / larger;
}

static Str most_alike(const GitRenames *renames, const Files *candidates, File *added) {
    Str best = {0};
    if (!candidates ||
        (candidates->count > 1 && candidates->count * renames->added_count > MOST_PAIRS))
        return best;
    for (size_t i = 0, needed = LEAST_LIKENESS; i < candidates->count; i++) {
        File *removed = candidates->items[i];
        size_t score = removed->moved_whole ? 0 : likeness(renames, added, removed);
        if (score >= needed) {
            best = removed->change->path;
            needed = score + 1;
        }
    }
    return best;
}

static size_t common_ending(Str a, Str b) {
    size_t length = 0;
    while (length < a.length && length < b.length &&
           a.data[a.length - 1 - length] == b.data[b.length - 1 - length])
        length++;
    return length;
}

/* Of several files with the same contents, the one whose path ends most like the new one. */
static Str nearest_path(const Files *candidates, Str path) {
    Str best = candidates->items[0]->change->path;
    for (size_t i = 1; i < candidates->count; i++) {
        Str other = candidates->items[i]->change->path;
        if (common_ending(other, path) > common_ending(best, path))
            best = other;
    }
    return best;
}

Str git_renames_find(GitRenames *renames, const GitChange *added) {
    const Files *same = map_get(&renames->by_id, git_id_bytes(&added->after));
    if (same)
        return nearest_path(same, added->path);
    File file = {added};
    Str path = most_alike(renames, map_get(&renames->by_name, name_of(added->path)), &file);
    return path.length ? path : most_alike(renames, &renames->removed, &file);
}
