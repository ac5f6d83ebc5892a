/* Stands in for libFuzzer: gives a fuzzer each file of a folder once. */
#include <dirent.h>
#include <stdio.h>

#include "base/file.h"
#include "base/limits.h"
#include "base/pool.h"
#include "fuzz.h"

typedef struct {
    const char *folder;
    size_t replayed, unreadable;
} Replay;

static bool replay_file(int folder, const char *name) {
    Arena arena = {0};
    Str bytes;
    bool ok = file_read(&arena, folder, name, LIMIT_SOURCE_SIZE, &bytes, NULL);
    if (ok) {
        /* A block of the exact size lets a sanitizer see a read past the end. */
        uint8_t *exact = memory_allocate(bytes.length);
        memcpy(exact, bytes.data, bytes.length);
        LLVMFuzzerTestOneInput(exact, bytes.length);
        free(exact);
    }
    arena_finish(&arena);
    return ok;
}

static void *replay_folder(void *context) {
    Replay *replay = context;
    DIR *folder = opendir(replay->folder);
    if (!folder)
        return NULL;
    for (const struct dirent *entry; (entry = readdir(folder));) {
        if (entry->d_name[0] == '.')
            continue;
        fprintf(stderr, "%s\n", entry->d_name);
        if (replay_file(dirfd(folder), entry->d_name))
            replay->replayed++;
        else
            replay->unreadable++;
    }
    closedir(folder);
    return NULL;
}

int main(int argc, char **argv) {
    Replay replay = {.folder = argv[argc - 1]};
    pthread_t thread;
    if (argc != 2 || !thread_start(&thread, replay_folder, &replay))
        return 2;
    pthread_join(thread, NULL);
    printf("%zu inputs replayed, %zu unreadable\n", replay.replayed, replay.unreadable);
    return replay.replayed == 0 || replay.unreadable > 0;
}
