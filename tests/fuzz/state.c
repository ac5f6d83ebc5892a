/* A build that starts from a state that was tampered with and given a right checksum. The input is
 * a list of changes to a real state, each two bytes of place and one of value. */
#include <ftw.h>
#include <stdio.h>
#include <stdlib.h>
#include <unistd.h>

#include "base/path.h"
#include "build/build.h"
#include "build/state_format.h"

static const char *const files[][2] = {
    {"site.yaml", "theme: none\nbase_url: http://h/\ngit: false\npaginate: 1"},
    {"content/a.md", "---\ntitle: A #1\ndate: 2020-01-01\nx: [1, {y: z}]\n---\n# H\n[](b.md#no)"},
    {"content/b.md", "---\ntags: t\n---\nWords\n\n## I\n[](a.md) [](no.md)"},
    {"templates/page.html",
     "{{ page.content }}{{ page.toc }}{{ page.x }}{{ page.backlinks|join }}"},
    {"templates/term.html", "{% for p in paginator.pages %}{{ p.summary }}{% endfor %}"},
};

/* libFuzzer has no other place for what outlives one input. */
static struct {
    char folder[32];
    int root;
    Builder *builder;
    Arena arena;
    Str state;
} fixture = {"/tmp/quoin-fuzz-XXXXXX"};

static void require(bool holds) {
    if (!holds)
        abort();
}

static bool build(void) {
    BuildReport report = {0};
    bool done = builder_run(fixture.builder, NULL, &report);
    build_report_finish(&report);
    return done;
}

static int remove_entry(const char *path, const struct stat *status, int kind, struct FTW *walk) {
    (void)status;
    (void)kind;
    (void)walk;
    return remove(path);
}

static void tear_down(void) {
    builder_destroy(fixture.builder);
    arena_finish(&fixture.arena);
    nftw(fixture.folder, remove_entry, 8, FTW_DEPTH | FTW_PHYS);
}

static void set_up(void) {
    require(mkdtemp(fixture.folder));
    fixture.root = open(fixture.folder, O_RDONLY | O_DIRECTORY);
    for (size_t i = 0; i < COUNT_OF(files); i++)
        require(file_make_folders(fixture.root, path_folder(str_from(files[i][0]))) &&
                file_replace(fixture.root, files[i][0], str_from(files[i][1])));
    fixture.builder = builder_create(&(BuildOptions){.folder = fixture.folder, .jobs = 1});
    atexit(tear_down);
    usleep(50 * 1000); /* so that the state trusts the sources' times */
    require(build() && file_read(&fixture.arena, fixture.root, ".quoin/public.state", 1 << 16,
                                 &fixture.state, NULL));
}

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size) {
    if (!fixture.builder)
        set_up();
    size_t length = fixture.state.length;
    char *bytes = memcpy(memory_allocate(length), fixture.state.data, length);
    for (size_t i = 0; i + 3 <= size; i += 3)
        bytes[(data[i] | data[i + 1] << 8) % length] = (char)data[i + 2];
    Hash sum = state_checksum(0, (Str){bytes, length - sizeof sum});
    memcpy(bytes + length - sizeof sum, &sum, sizeof sum);
    require(file_replace(fixture.root, ".quoin/public.state", (Str){bytes, length}));
    /* Whatever is missing is rendered from what the state says. */
    if (size % 3)
        unlinkat(fixture.root, size % 3 == 1 ? "public/a/index.html" : "public/b/index.html", 0);
    build();
    free(bytes);
    return 0;
}
