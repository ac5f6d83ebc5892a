#include "build/messages.h"

#include "base/path.h"

static int compare_text(const char *a, const char *b) {
    return strcmp(a ? a : "", b ? b : "");
}

static int compare_numbers(uint64_t a, uint64_t b) {
    return (a > b) - (a < b);
}

static int compare_places(const Diagnostic *a, const Diagnostic *b) {
    int order = compare_numbers(b->severity, a->severity);
    order = order ? order : compare_text(a->path, b->path);
    order = order ? order : compare_numbers(a->line, b->line);
    order = order ? order : compare_numbers(a->column, b->column);
    return order ? order : compare_numbers(a->kind, b->kind);
}

static int compare_messages(const void *first, const void *second) {
    const Diagnostic *a = first, *b = second;
    int order = compare_places(a, b);
    order = order ? order : compare_text(a->message, b->message);
    return order ? order : compare_text(a->trail, b->trail);
}

/* A template that fails at one place has one fault, though each page may give it other words. */
static bool is_repeat(const Diagnostic *a, const Diagnostic *b) {
    return compare_places(a, b) == 0 &&
           (compare_text(a->message, b->message) == 0 ||
            (a->column && a->trail && b->trail && strstr(a->trail, "while rendering")));
}

typedef struct {
    const Site *site;
    const char *folder;
    Arena arena;
    Str path, text; /* the file last quoted */
} Quoter;

static void complete(Quoter *quoter, Diagnostic *message) {
    Str path = str_from(message->path);
    if (path.length == 0 || str_starts_with(path, STR("built-in:")))
        return;
    if (message->line && !message->excerpt && !str_equal(path, quoter->path)) {
        arena_rewind(&quoter->arena, (ArenaMark){0});
        Source source = {quoter->path = arena_copy(&quoter->arena, path)};
        Diagnostic unreadable = {0};
        if (!site_read_text(quoter->site, &quoter->arena, &source, &quoter->text, &unreadable))
            quoter->text = STR("");
        diagnostic_finish(&unreadable);
    }
    if (message->line && !message->excerpt)
        diagnostic_quote(message, quoter->text);
    if (strcmp(quoter->folder, ".") != 0 && path.data[0] != '/') {
        char *whole = str_duplicate(path_join(&quoter->arena, str_from(quoter->folder), path));
        free(message->path);
        message->path = whole;
    }
}

typedef struct {
    Hash kind;
    size_t count;
    size_t last; /* the place in the report of the last that is shown */
} Tally;

typedef ARRAY(Tally) Tallies;

static Tally *tally_of(Tallies *tallies, Hash kind) {
    for (size_t i = 0; i < tallies->count; i++)
        if (tallies->items[i].kind == kind)
            return &tallies->items[i];
    ARRAY_PUSH(tallies, (Tally){kind});
    return &tallies->items[tallies->count - 1];
}

static void note_the_rest(const Tallies *tallies, Diagnostics *shown) {
    Diagnostics all = {0};
    for (size_t i = 0; i < shown->count; i++) {
        diagnostics_take(&all, &shown->items[i]);
        for (const Tally *tally = tallies->items; tally && tally < tallies->items + tallies->count;
             tally++)
            if (tally->last == i && tally->count > MOST_WARNINGS_OF_A_KIND)
                diagnostics_add(&all, SEVERITY_NOTE, "and %zu more of this kind",
                                tally->count - MOST_WARNINGS_OF_A_KIND);
    }
    diagnostics_finish(shown);
    *shown = all;
}

void messages_deliver(Diagnostics *found, const Site *site, const char *folder,
                      BuildReport *report) {
    Quoter quoter = {site, folder};
    Tallies tallies = {0};
    ARRAY_SORT(found, compare_messages);
    for (size_t i = 0; i < found->count; i++) {
        const Diagnostic *message = &found->items[i];
        if (i > 0 && is_repeat(message - 1, message))
            continue;
        report->errors += message->severity == SEVERITY_ERROR;
        if (message->severity == SEVERITY_WARNING) {
            report->warnings++;
            Tally *tally = tally_of(&tallies, message->kind);
            if (tally->count++ >= MOST_WARNINGS_OF_A_KIND)
                continue;
            tally->last = report->diagnostics.count;
        }
        Diagnostic copy = diagnostic_copy(message);
        complete(&quoter, &copy);
        diagnostics_take(&report->diagnostics, &copy);
    }
    note_the_rest(&tallies, &report->diagnostics);
    diagnostics_finish(found);
    ARRAY_FINISH(&tallies);
    arena_finish(&quoter.arena);
}
