#include "render/pattern.h"

#define PCRE2_CODE_UNIT_WIDTH 8
#include <pcre2.h>

#include "base/escape.h"
#include "base/map.h"

enum {
    MOST_KEPT = 64,
    STEPS_A_BYTE_OF_PATTERN = 20, /* charged whether it is compiled or was kept */
    MOST_HEAP_KIB = 256 << 10,
};

struct Patterns {
    Map compiled;
    Arena keys;
};

typedef struct {
    Eval *eval;
    const Replacement *job;
    pcre2_code *code;
    pcre2_match_data *match;
    size_t position;
} Matcher;

Patterns *patterns_create(void) {
    return memory_zeroed(1, sizeof(Patterns));
}

static void forget(Patterns *patterns) {
    size_t cursor = 0;
    for (const MapEntry *entry; (entry = map_next(&patterns->compiled, &cursor));)
        pcre2_code_free(entry->value);
    map_finish(&patterns->compiled);
    arena_finish(&patterns->keys);
}

void patterns_destroy(Patterns *patterns) {
    forget(patterns);
    free(patterns);
}

static bool refuse(Eval *eval, Str pattern, int code) {
    PCRE2_UCHAR reason[200];
    pcre2_get_error_message(code, reason, sizeof reason);
    return eval_fail(eval, "the pattern `%.*s` fails: %s", STR_ARG(pattern), (char *)reason);
}

static pcre2_code *compile(Patterns *patterns, Eval *eval, Str pattern) {
    pcre2_code *code = map_get(&patterns->compiled, pattern);
    if (code)
        return code;
    if (patterns->compiled.count == MOST_KEPT)
        forget(patterns);
    pattern = arena_copy(&patterns->keys, pattern);
    int reason;
    PCRE2_SIZE offset;
    code = pcre2_compile((PCRE2_SPTR)pattern.data, pattern.length,
                         PCRE2_UTF | PCRE2_UCP | PCRE2_NEVER_BACKSLASH_C | PCRE2_AUTO_CALLOUT,
                         &reason, &offset, NULL);
    if (code)
        map_set(&patterns->compiled, pattern, code);
    else
        refuse(eval, pattern, reason);
    return code;
}

/* PCRE2's own limit starts again at each place in the text, and overlooks long scans. This is
 * called before each item of the pattern, and charges for the distance covered. */
static int charge(pcre2_callout_block *block, void *context) {
    Matcher *matcher = context;
    size_t now = block->current_position, before = matcher->position;
    matcher->position = now;
    size_t steps = 2 + (now > before ? now - before : before - now) / 4;
    return eval_charge(matcher->eval, steps) ? 0 : PCRE2_ERROR_CALLOUT;
}

static bool append_group(const Matcher *matcher, Str name, Buffer *out) {
    int64_t number;
    if (!str_to_integer(name, &number))
        number = pcre2_substring_number_from_name(
            matcher->code, (PCRE2_SPTR)arena_copy(matcher->eval->arena, name).data);
    if (number < 0 || number >= pcre2_get_ovector_count(matcher->match))
        return eval_fail(matcher->eval, "the pattern has no group `%.*s`", STR_ARG(name));
    const PCRE2_SIZE *span = pcre2_get_ovector_pointer(matcher->match) + 2 * number;
    if (span[0] != PCRE2_UNSET && span[0] < span[1])
        buffer_append(out, str_slice(matcher->job->text, span[0], span[1]));
    return eval_check_room(matcher->eval, out, 0);
}

static bool append_replacement(const Matcher *matcher, Buffer *out) {
    for (Str rest = matcher->job->replacement; rest.length;) {
        size_t digits = 0;
        while (rest.data[0] == '\\' && digits < 2 && digits + 1 < rest.length &&
               ascii_is_digit(rest.data[digits + 1]))
            digits++;
        Str piece = str_slice(rest, 0, 1), group = str_slice(rest, 1, 1 + digits);
        if (digits)
            rest = str_skip(rest, 1 + digits);
        else if (str_take_prefix(&rest, STR("\\g<")))
            group = str_take_until(&rest, '>');
        else if (str_take_prefix(&rest, STR("\\n")))
            piece = STR("\n");
        else if (str_take_prefix(&rest, STR("\\t")))
            piece = STR("\t");
        else if (!str_take_prefix(&rest, STR("\\\\")))
            rest = str_skip(rest, 1);

        if (group.length && !append_group(matcher, group, out))
            return false;
        if (group.length == 0)
            (matcher->job->escapes ? escape_html : buffer_append)(out, piece);
    }
    return eval_charge(matcher->eval, matcher->job->replacement.length) &&
           eval_check_room(matcher->eval, out, 0);
}

static bool replace_all(Matcher *matcher, pcre2_match_context *context, Buffer *out) {
    const Replacement *job = matcher->job;
    Str text = job->text;
    size_t copied = 0;
    uint32_t flags = 0;
    for (int64_t done = 0; job->count == 0 || done < job->count; done++) {
        int found = pcre2_match(matcher->code, (PCRE2_SPTR)text.data, text.length, copied,
                                flags | PCRE2_NO_UTF_CHECK, matcher->match, context);
        if (found == PCRE2_ERROR_NOMATCH)
            break;
        if (found < 0)
            return found != PCRE2_ERROR_CALLOUT && refuse(matcher->eval, job->pattern, found);
        const PCRE2_SIZE *span = pcre2_get_ovector_pointer(matcher->match);
        if (span[0] < copied || span[1] < span[0])
            return refuse(matcher->eval, job->pattern, PCRE2_ERROR_BADSUBSPATTERN);
        buffer_append(out, str_slice(text, copied, span[0]));
        if (!append_replacement(matcher, out))
            return false;
        copied = span[1];
        flags = span[0] == span[1] ? PCRE2_NOTEMPTY_ATSTART : 0;
    }
    buffer_append(out, str_skip(text, copied));
    return true;
}

bool pattern_replace(Patterns *patterns, Eval *eval, const Replacement *job, Buffer *out) {
    if (!eval_charge(eval, STEPS_A_BYTE_OF_PATTERN * (job->pattern.length + 1)) ||
        !eval_afford_text(eval, job->text.length))
        return false;
    Matcher matcher = {eval, job, compile(patterns, eval, job->pattern)};
    if (!matcher.code)
        return false;
    matcher.match = pcre2_match_data_create_from_pattern(matcher.code, NULL);
    pcre2_match_context *context = pcre2_match_context_create(NULL);
    if (!matcher.match || !context)
        memory_exhausted();
    pcre2_set_callout(context, charge, &matcher);
    pcre2_set_match_limit(context, UINT32_MAX);
    pcre2_set_heap_limit(context, MOST_HEAP_KIB);
    bool done = replace_all(&matcher, context, out);
    pcre2_match_context_free(context);
    pcre2_match_data_free(matcher.match);
    return done;
}
