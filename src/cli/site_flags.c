#include "cli/site_flags.h"

enum {
    MOST_JOBS = 256
};

const Flag site_flags[] = {
    {"base-url", 0, "Use this address in place of `base_url`", {"URL"}},
    {"theme", 0, "Use this theme in place of `theme`", {"NAME", OFFER_WORDS, "blog docs none"}},
    {"drafts", 0, "Include drafts"},
    {"future", 0, "Include pages dated in the future"},
    {"strict", 0, "Fail on warnings too"},
    {"jobs", 'j', "Use N threads (default: one for each core)", {"N"}},
    {"quiet", 'q', "Print only warnings and errors"},
    {0},
};

bool site_flags_read(const CommandLine *arguments, BuildOptions *options, Diagnostic *error) {
    int64_t jobs = 0;
    if (!arguments_integer(arguments, "jobs", 0, MOST_JOBS, &jobs, error))
        return false;
    options->jobs = (unsigned)jobs;
    options->folder = arguments->operand ? arguments->operand : ".";
    options->base_url = arguments_value(arguments, "base-url");
    options->theme = arguments_value(arguments, "theme");
    options->drafts = arguments_has(arguments, "drafts");
    options->future = arguments_has(arguments, "future");
    options->strict = arguments_has(arguments, "strict");
    return true;
}
