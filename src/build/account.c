#include "build/account.h"

static void add_line(Buffer *out, int64_t nanoseconds, Str what, size_t count) {
    buffer_format(out, "%10.1f ms  %.*s", (double)nanoseconds / 1e6, STR_ARG(what));
    if (count)
        buffer_format(out, " (%zu)", count);
    buffer_append_byte(out, '\n');
}

void stopwatch_lap(Stopwatch *watch, const char *phase) {
    if (!watch->out)
        return;
    if (watch->out->length == 0)
        buffer_append(watch->out, STR("By phase:\n"));
    int64_t now = stamp_clock();
    add_line(watch->out, now - watch->last, str_from(phase), 0);
    watch->last = now;
}

typedef struct {
    Spent spent;
    Str name;
} Row;

static int by_time(const void *a, const void *b) {
    int64_t first = ((const Row *)a)->spent.time, second = ((const Row *)b)->spent.time;
    return (first < second) - (first > second);
}

void account_templates(const Run *run, Buffer *out) {
    size_t count = run->site.templates.all.count;
    Row *rows = ARENA_ARRAY(run->site.arena, Row, count + 1);
    rows[count].name = STR("Markdown, with its highlighting and shortcodes");
    for (unsigned i = 0; i < pool_size(run->site.pool); i++) {
        const Producer *producer = &run->producers[i];
        rows[count].spent.time += producer->worker->converting_time;
        rows[count].spent.count += producer->worker->converted;
        for (size_t j = 0; j < count; j++) {
            rows[j].name = run->site.templates.all.items[j]->source->path;
            rows[j].spent.time += producer->spent[j].time;
            rows[j].spent.count += producer->spent[j].count;
        }
    }
    qsort(rows, count + 1, sizeof(Row), by_time);
    buffer_append(out, STR("By template, with what it extends and includes, over all threads:\n"));
    for (size_t i = 0; i <= count; i++)
        if (rows[i].spent.count)
            add_line(out, rows[i].spent.time, rows[i].name, rows[i].spent.count);
}

void account_reasons(const Run *run, Buffer *out) {
    for (size_t i = 0; i < run->plan.all.count; i++) {
        const Output *output = run->plan.all.items[i];
        if (output->reason)
            buffer_format(out, "%.*s: %s\n", STR_ARG(output->path), output->reason);
    }
}
