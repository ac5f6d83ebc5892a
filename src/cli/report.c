#include "cli/report.h"

#include "base/escape.h"
#include "base/unicode.h"

static void append_count(Buffer *out, size_t count, const char *noun) {
    buffer_format(out, "%zu %s%s", count, noun, count == 1 ? "" : "s");
}

static void append_duration(Buffer *out, double seconds) {
    if (seconds < 0.9995)
        buffer_format(out, " in %.0f ms", seconds < 0.001 ? 1 : seconds * 1000);
    else
        buffer_format(out, " in %.1f s", seconds);
}

static void append_output_folder(Buffer *out, const BuildOptions *options) {
    Str site = str_from(options->folder);
    str_take_suffix(&site, STR("/"));
    if (options->output)
        buffer_format(out, " into %s", options->output);
    else if (str_is(site, "."))
        buffer_append(out, STR(" into public"));
    else
        buffer_format(out, " into %.*s/public", STR_ARG(site));
}

static void append_failure(Buffer *out, const BuildOptions *options, const BuildReport *report) {
    buffer_format(out, "The %s failed with ",
                  options->target == BUILD_TO_NOTHING ? "check" : "build");
    if (report->errors || !report->warnings)
        append_count(out, report->errors, "error");
    if (report->errors && report->warnings)
        buffer_append(out, STR(" and "));
    if (report->warnings)
        append_count(out, report->warnings, "warning");
    if (!report->errors && options->target != BUILD_TO_NOTHING && options->strict)
        buffer_append(out, STR(", because of --strict"));
}

static void append_success(Buffer *out, const BuildOptions *options, const BuildReport *report) {
    buffer_append(out, options->target == BUILD_TO_NOTHING ? STR("Checked ") : STR("Built "));
    append_count(out, report->pages, "page");
    if (options->target == BUILD_TO_FOLDER)
        append_output_folder(out, options);
    append_duration(out, report->seconds);
    buffer_append(out, STR(": "));
    if (options->target == BUILD_TO_NOTHING) {
        buffer_append(out, STR("no problems"));
    } else if (report->written || report->removed) {
        append_count(out, report->written, "file");
        buffer_append(out, STR(" written"));
    } else {
        buffer_append(out, STR("nothing changed"));
    }
    if (report->removed)
        buffer_format(out, ", %zu removed", report->removed);
    if (report->warnings) {
        buffer_append(out, STR(", "));
        append_count(out, report->warnings, "warning");
    }
}

static void append_left_out(Buffer *out, const BuildReport *report) {
    bool both = report->drafts && report->future;
    buffer_append(out, STR("\nLeft out "));
    if (report->drafts)
        append_count(out, report->drafts, "draft");
    if (both)
        buffer_append(out, STR(" and "));
    if (report->future)
        append_count(out, report->future, "future post");
    buffer_format(out, "; %s %s.",
                  both             ? "--drafts and --future include"
                  : report->drafts ? "--drafts includes"
                                   : "--future includes",
                  report->drafts + report->future == 1 ? "it" : "them");
}

void report_summary(Buffer *out, const BuildOptions *options, const BuildReport *report, bool ok) {
    if (ok)
        append_success(out, options, report);
    else
        append_failure(out, options, report);
    buffer_append_byte(out, '.');
    if (report->drafts || report->future)
        append_left_out(out, report);
}

/* File names can be any bytes, but JSON must be UTF-8. */
static void append_json_text(Buffer *out, const char *key, const char *value) {
    if (!value)
        return;
    Str text = str_from(value);
    Buffer valid = {0};
    for (size_t at = 0; at < text.length;)
        utf8_append(&valid, utf8_next(text, &at));
    buffer_format(out, ", \"%s\": ", key);
    escape_json(out, buffer_str(&valid));
    buffer_finish(&valid);
}

static void append_json_message(Buffer *out, const Diagnostic *diagnostic) {
    static const char *const severities[] = {
        [SEVERITY_ERROR] = "error", [SEVERITY_WARNING] = "warning", [SEVERITY_NOTE] = "note"};
    buffer_format(out, "{\"severity\": \"%s\"", severities[diagnostic->severity]);
    append_json_text(out, "path", diagnostic->path);
    if (diagnostic->line)
        buffer_format(out, ", \"line\": %u", diagnostic->line);
    if (diagnostic->line && diagnostic->column)
        buffer_format(out, ", \"column\": %u", diagnostic->column);
    append_json_text(out, "message", diagnostic->message);
    append_json_text(out, "hint", diagnostic->hint);
    buffer_append_byte(out, '}');
}

void report_json(Buffer *out, const BuildReport *report, bool ok) {
    const struct {
        const char *key;
        size_t count;
    } counts[] = {
        {"pages", report->pages},       {"outputs", report->outputs},
        {"parsed", report->parsed},     {"rendered", report->rendered},
        {"written", report->written},   {"removed", report->removed},
        {"drafts", report->drafts},     {"future", report->future},
        {"warnings", report->warnings}, {"errors", report->errors},
    };
    buffer_format(out, "{\"ok\": %s", ok ? "true" : "false");
    for (size_t i = 0; i < COUNT_OF(counts); i++)
        buffer_format(out, ", \"%s\": %zu", counts[i].key, counts[i].count);
    buffer_format(out, ", \"seconds\": %.4f, \"messages\": [", report->seconds);
    for (size_t i = 0; i < report->diagnostics.count; i++) {
        buffer_append(out, i ? STR(", ") : STR(""));
        append_json_message(out, &report->diagnostics.items[i]);
    }
    buffer_append(out, STR("]}\n"));
}
