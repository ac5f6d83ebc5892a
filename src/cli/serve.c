/* `quoin serve`: what the preview server says, and opening it in a browser. */
#include <errno.h>
#include <fcntl.h>
#include <signal.h>
#include <spawn.h>
#include <sys/stat.h>
#include <unistd.h>

#include "cli/console.h"
#include "cli/report.h"
#include "cli/site_flags.h"
#include "serve/server.h"

typedef ARRAY(Hash) Hashes;

typedef struct {
    const BuildOptions *build;
    bool quiet, open, is_ready;
    Hashes said; /* the last build's messages, which are not repeated */
} Preview;

static bool was_said(const Hashes *said, Hash hash) {
    for (size_t i = 0; i < said->count; i++)
        if (said->items[i] == hash)
            return true;
    return false;
}

static void print_new_messages(Preview *preview, const Diagnostics *diagnostics) {
    Hashes said = {0};
    Buffer text = {0};
    for (size_t i = 0; i < diagnostics->count; i++) {
        const Diagnostic *diagnostic = &diagnostics->items[i];
        text.length = 0;
        diagnostic_format(&text, diagnostic, false);
        Hash hash = hash_str(buffer_str(&text));
        ARRAY_PUSH(&said, hash);
        if (!was_said(&preview->said, hash) &&
            !(preview->quiet && diagnostic->severity == SEVERITY_NOTE))
            console_diagnostic(diagnostic);
    }
    buffer_finish(&text);
    ARRAY_FINISH(&preview->said);
    preview->said = said;
}

static void print_build(void *context, const BuildReport *report, bool ok, bool is_new) {
    Preview *preview = context;
    print_new_messages(preview, &report->diagnostics);
    if (preview->quiet || !is_new)
        return;
    BuildReport brief = *report;
    if (preview->is_ready)
        brief.drafts = brief.future = 0;
    Buffer text = {0};
    report_summary(&text, preview->build, &brief, ok);
    console_say("%s", buffer_terminated(&text));
    buffer_finish(&text);
}

static void print_warning(void *context, const Diagnostic *warning) {
    (void)context;
    console_diagnostic(warning);
}

/* The browser gets a session of its own, so that Ctrl-C leaves it open. Returns an errno. */
static int launch(const char *program, const char *url) {
    posix_spawnattr_t attributes;
    posix_spawn_file_actions_t actions;
    sigset_t signals;
    sigfillset(&signals);
    posix_spawnattr_init(&attributes);
    posix_spawnattr_setsigdefault(&attributes, &signals);
    posix_spawnattr_setflags(&attributes, POSIX_SPAWN_SETSID | POSIX_SPAWN_SETSIGDEF);
    posix_spawn_file_actions_init(&actions);
    for (int file = STDIN_FILENO; file <= STDERR_FILENO; file++)
        posix_spawn_file_actions_addopen(&actions, file, "/dev/null", O_RDWR, 0);
    char *const words[] = {(char *)program, (char *)url, NULL};
    int failure = posix_spawnp(NULL, program, &actions, &attributes, words, environ);
    posix_spawn_file_actions_destroy(&actions);
    posix_spawnattr_destroy(&attributes);
    return failure;
}

static void open_browser(const char *url) {
    signal(SIGCHLD, SIG_IGN); /* nobody waits for it */
    const char *const programs[] = {getenv("BROWSER"), "xdg-open", "wslview"};
    for (size_t i = 0; i < COUNT_OF(programs); i++)
        if (programs[i] && launch(programs[i], url) == 0)
            return;
    Diagnostic warning = {0};
    diagnostic_set(&warning, "cannot open a browser");
    diagnostic_hint(&warning, "install `xdg-open`, or name a program in BROWSER");
    warning.severity = SEVERITY_WARNING;
    console_diagnostic(&warning);
    diagnostic_finish(&warning);
}

static void print_url(void *context, const char *url) {
    Preview *preview = context;
    preview->is_ready = true;
    Buffer line = {0};
    buffer_format(&line, "%s\n", url);
    console_result(buffer_str(&line));
    buffer_finish(&line);
    if (!preview->quiet)
        console_say("Watching for changes. Press Ctrl-C to stop.");
    if (preview->open)
        open_browser(url);
}

/* Any fault in a site can be mended while it is served, but a mistyped folder cannot. */
static bool check_folder(const char *folder, Diagnostic *error) {
    struct stat status;
    int reason = stat(folder, &status) != 0 ? errno : S_ISDIR(status.st_mode) ? 0 : ENOTDIR;
    return !reason || diagnostic_fail(error, "cannot serve `%s`: %s", folder, strerror(reason));
}

static Status run_serve(const CommandLine *arguments) {
    Diagnostic error = {0};
    BuildOptions build = {.target = BUILD_TO_MEMORY};
    int64_t port = PORT_UNSPECIFIED;
    if (!site_flags_read(arguments, &build, &error) ||
        !arguments_integer(arguments, "port", 0, UINT16_MAX, &port, &error))
        return arguments_refuse(arguments, &error);

    const char *host = arguments_value(arguments, "host");
    Address address;
    if (!check_folder(build.folder, &error) ||
        !address_listen(&address, host ? host : "127.0.0.1", (int)port, &error))
        return console_fail(&error);
    if (port == PORT_UNSPECIFIED && address.port != DEFAULT_PORT)
        console_say("Port %d is in use, so this preview is on port %d.", DEFAULT_PORT,
                    address.port);

    Preview preview = {&build, arguments_has(arguments, "quiet"), arguments_has(arguments, "open")};
    if (!address.is_loopback && !preview.quiet)
        console_say("Other machines on your network can read this preview.");
    ServerOptions options = {
        .build = build,
        .address = &address,
        .poll = arguments_has(arguments, "poll"),
        .context = &preview,
        .built = print_build,
        .ready = print_url,
        .warn = print_warning,
    };
    bool ok = server_run(&options, &error);
    ARRAY_FINISH(&preview.said);
    return ok ? STATUS_DONE : console_fail(&error);
}

static const Flag SERVE_FLAGS[] = {
    {"port", 'p', "Listen on this port; 0 picks a free one (default: 4000, or the next)", {"N"}},
    {"host", 0, "Listen on this address or name (default: 127.0.0.1)", {"HOST"}},
    {"open", 0, "Open the preview in a browser"},
    {"poll", 0, "Look for changes by polling, for network and WSL folders"},
    {0},
};

const Command serve_command = {
    .name = "serve",
    .summary = "Preview a site, and reload it as you save",
    .description = "Builds the site in DIR, or in the current folder, into memory and prints its "
                   "URL. Open pages follow each change, and show errors until they are mended. "
                   "No output is written to disk.\n"
                   "Only this machine can connect, unless --host says otherwise. Requests must "
                   "name localhost, an address of this machine, or the name given to --host.",
    .examples = "quoin serve --open --drafts\n"
                "quoin serve docs --host 0.0.0.0 --port 8080\n",
    .operand = {"DIR", OFFER_FOLDERS},
    .flags = SERVE_FLAGS,
    .shared_flags = site_flags,
    .run = run_serve,
};
