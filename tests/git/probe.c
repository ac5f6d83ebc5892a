/* Shows what src/git finds, for tests that make their repositories with git itself.
 *
 *     git-probe history FOLDER CACHE PATH...    a line for each path; CACHE may be empty
 *     git-probe clone URL FOLDER
 */
#include <stdio.h>

#include "git/clone.h"
#include "git/history.h"

static void report(const Diagnostic *diagnostic) {
    Buffer text = {0};
    diagnostic_format(&text, diagnostic, false);
    fputs(buffer_terminated(&text), stderr);
    buffer_finish(&text);
}

static void print_file(const GitFile *file) {
    if (file)
        printf("%.*s\t%lld\t%d\t%lld\t%d", STR_ARG(file->commit), (long long)file->created.seconds,
               file->created.offset, (long long)file->updated.seconds, file->updated.offset);
    for (size_t i = 0; file && i < file->author_count; i++)
        printf("\t%.*s", STR_ARG(file->authors[i]));
    putchar('\n');
}

int main(int count, char **arguments) {
    if (count < 4)
        return 2;
    if (strcmp(arguments[1], "clone") == 0) {
        Diagnostic error = {0};
        bool done = git_clone_into(arguments[2], arguments[3], &error);
        if (!done)
            report(&error);
        diagnostic_finish(&error);
        return !done;
    }
    GitHistory *history = git_history_create(arguments[2], *arguments[3] ? arguments[3] : NULL);
    if (git_history_warning(history))
        report(git_history_warning(history));
    for (int i = 4; i < count; i++)
        print_file(git_history_find(history, str_from(arguments[i])));
    git_history_destroy(history);
    return 0;
}
