/* `quoin build` and `quoin check`, which is a strict build that writes nothing. */
#include "cli/console.h"
#include "cli/progress.h"
#include "cli/report.h"
#include "cli/site_flags.h"

static void say_lines(const Buffer *lines) {
    if (lines->length)
        console_say("%.*s", STR_ARG(str_trim_end(buffer_str(lines))));
}

static Status print_report(const CommandLine *arguments, const BuildOptions *options,
                           const BuildReport *report, bool ok) {
    bool quiet = arguments_has(arguments, "quiet");
    say_lines(&report->explanation);
    say_lines(&report->profile);
    for (size_t i = 0; i < report->diagnostics.count; i++)
        if (!quiet || report->diagnostics.items[i].severity != SEVERITY_NOTE)
            console_diagnostic(&report->diagnostics.items[i]);

    Buffer text = {0};
    if (!quiet)
        report_summary(&text, options, report, ok);
    say_lines(&text);
    text.length = 0;
    if (arguments_has(arguments, "json"))
        report_json(&text, report, ok);
    Status status = console_result(buffer_str(&text));
    buffer_finish(&text);
    return ok ? status : STATUS_FAILED;
}

static Status run_builder(const CommandLine *arguments, BuildOptions options) {
    Diagnostic error = {0};
    if (!site_flags_read(arguments, &options, &error))
        return arguments_refuse(arguments, &error);
    options.strict |= options.target == BUILD_TO_NOTHING;

    Progress progress = progress_start();
    if (console_is_terminal() && !arguments_has(arguments, "quiet")) {
        options.progress = progress_update;
        options.progress_context = &progress;
    }
    BuildReport report = {0};
    Builder *builder = builder_create(&options);
    bool ok = builder_run(builder, NULL, &report);
    progress_finish(&progress);

    Status status = print_report(arguments, &options, &report, ok);
    build_report_finish(&report);
    builder_destroy(builder);
    return status;
}

static Status run_build(const CommandLine *arguments) {
    return run_builder(arguments, (BuildOptions){
                                      .target = BUILD_TO_FOLDER,
                                      .output = arguments_value(arguments, "output"),
                                      .clean = arguments_has(arguments, "clean"),
                                      .explain = arguments_has(arguments, "explain"),
                                      .profile = arguments_has(arguments, "profile"),
                                  });
}

static Status run_check(const CommandLine *arguments) {
    return run_builder(arguments, (BuildOptions){.target = BUILD_TO_NOTHING});
}

static const Flag BUILD_FLAGS[] = {
    {"output", 'o', "Build into this folder (default: DIR/public)", {"OUT", OFFER_FOLDERS}},
    {"clean", 0, "Render everything again"},
    {"json", 0, "Print the counts and messages as JSON"},
    {"explain", 0, "Say why each output was rendered"},
    {"profile", 0, "Show the time taken by each phase and template"},
    {0},
};

const Command build_command = {
    .name = "build",
    .summary = "Build a site",
    .description = "Builds the site in DIR, or in the current folder. A folder of Markdown needs "
                   "no settings.\n"
                   "A rebuild renders only what a change can affect, and gives the same bytes as "
                   "a clean build. It removes only files that Quoin wrote.",
    .examples = "quoin build\n"
                "quoin build docs -o /tmp/docs --base-url https://example.org/docs/\n",
    .operand = {"DIR", OFFER_FOLDERS},
    .flags = BUILD_FLAGS,
    .shared_flags = site_flags,
    .run = run_build,
};

static const Flag CHECK_FLAGS[] = {
    {"json", 0, "Print the counts and messages as JSON"},
    {0},
};

const Command check_command = {
    .name = "check",
    .summary = "Find a site's errors and broken links, and write nothing",
    .description = "Finds all that `quoin build --strict` finds in DIR, or in the current folder, "
                   "and also syntax errors in templates that no page uses. Warnings make it fail.",
    .examples = "quoin check --drafts\n",
    .operand = {"DIR", OFFER_FOLDERS},
    .flags = CHECK_FLAGS,
    .shared_flags = site_flags,
    .run = run_check,
};
