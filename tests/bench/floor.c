/* What no generator can do without, on every core.
 *
 *     floor build POSTS OUT    reads each post, runs md4c, and writes OUT/NAME/index.html
 *     floor stat POSTS OUT     calls stat once on each post and once on its output
 *
 * Posts are named 0.md, 1.md and so on, and the last argument is their number, so that not even the
 * folder has to be listed. */
#include <md4c-html.h>
#include <stdio.h>
#include <unistd.h>

#include "base/file.h"
#include "base/pool.h"

typedef struct {
    _Alignas(64) Buffer markdown; /* aligned, so that workers share no cache line */
    Buffer html;
} Scratch;

typedef struct {
    int posts, out;
    Scratch scratch[256];
} Floor;

typedef struct {
    char post[32], folder[32], output[48];
} Names;

static Names names_of(size_t number) {
    Names names;
    snprintf(names.post, sizeof names.post, "%zu.md", number);
    snprintf(names.folder, sizeof names.folder, "%zu", number);
    snprintf(names.output, sizeof names.output, "%zu/index.html", number);
    return names;
}

static void require(bool done, const char *name) {
    if (!done) {
        perror(name);
        _exit(1);
    }
}

static void collect(const MD_CHAR *text, MD_SIZE length, void *html) {
    buffer_append(html, (Str){text, length});
}

static void build_post(void *context, size_t number, unsigned worker) {
    const size_t room = 1 << 20;
    Floor *floor = context;
    Scratch *scratch = &floor->scratch[worker];
    Names names = names_of(number);

    char *markdown = buffer_reserve(&scratch->markdown, room);
    int file = openat(floor->posts, names.post, O_RDONLY);
    ssize_t length = read(file, markdown, room);
    require(length >= 0 && (size_t)length < room, names.post);
    close(file);

    scratch->html.length = 0;
    require(md_html(markdown, (MD_SIZE)length, collect, &scratch->html, MD_DIALECT_GITHUB, 0) == 0,
            names.post);

    require(mkdirat(floor->out, names.folder, 0777) == 0, names.folder);
    file = openat(floor->out, names.output, O_WRONLY | O_CREAT, 0666);
    require(file_write_all(file, buffer_str(&scratch->html)), names.output);
    close(file);
}

static void stat_post(void *context, size_t number, unsigned worker) {
    (void)worker;
    const Floor *floor = context;
    Names names = names_of(number);
    struct stat status;
    require(fstatat(floor->posts, names.post, &status, 0) == 0, names.post);
    require(fstatat(floor->out, names.output, &status, 0) == 0, names.output);
}

int main(int argc, char **argv) {
    int64_t count;
    if (argc != 5 || !str_to_integer(str_from(argv[4]), &count)) {
        fputs("Usage: floor build|stat POSTS OUT COUNT\n", stderr);
        return 2;
    }
    require(file_make_folders(AT_FDCWD, str_from(argv[3])), argv[3]);
    Floor floor = {.posts = open(argv[2], O_DIRECTORY), .out = open(argv[3], O_DIRECTORY)};
    pool_run(pool_create(0), (size_t)count, strcmp(argv[1], "stat") ? build_post : stat_post,
             &floor);
    _exit(0);
}
