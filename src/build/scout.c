#include "build/scout.h"

#include <unistd.h>

static bool take_some_stamps(void *context) {
    const size_t at_a_time = 16;
    Scout *scout = context;
    for (size_t i = 0; i < at_a_time && scout->done < scout->manifest->entries.count; i++) {
        ManifestEntry *entry = scout->manifest->entries.items[scout->done++];
        scout->path.length = 0;
        buffer_append(&scout->path, entry->path);
        buffer_terminated(&scout->path);
        entry->has_stamp = writer_stamp(&scout->writer, buffer_str(&scout->path), &entry->stamp);
    }
    return scout->done < scout->manifest->entries.count;
}

void scout_start(Scout *scout, Pool *pool, const Manifest *manifest, const char *output) {
    int folder = open(output, O_PATH | O_DIRECTORY | O_CLOEXEC);
    if (folder < 0)
        return;
    *scout = (Scout){pool, manifest};
    writer_init(&scout->writer, folder, 0);
    pool_set_chore(pool, take_some_stamps, scout);
}

void scout_recall(Scout *scout) {
    if (!scout->pool)
        return;
    pool_set_chore(scout->pool, NULL, NULL);
    close(scout->writer.root);
    writer_finish(&scout->writer);
    buffer_finish(&scout->path);
    *scout = (Scout){0};
}
