/* Errors and warnings. A function that can fail returns false and fills a diagnostic. The code
 * that finds the fault says what went wrong; a caller that knows where adds the place.
 *
 *     templates/page.html:2:15: error: there is no filter `uper`
 *         2 | {{ page.title|uper }}
 *           |               ^
 *       while rendering content/a.md
 *       hint: did you mean `upper`?
 *
 * A diagnostic owns its strings, any of which may be NULL. The zero value is empty. */
#pragma once

#include "base/array.h"
#include "base/buffer.h"
#include "base/hash.h"

typedef enum {
    SEVERITY_ERROR,
    SEVERITY_WARNING,
    SEVERITY_NOTE,
} Severity;

typedef struct {
    Severity severity;
    bool is_limit;         /* the input went past one of base/limits.h */
    Hash kind;             /* the same for all messages made from one format */
    uint32_t line, column; /* from 1, columns in code points; 0 when unknown */
    uint32_t caret;        /* the offset in `excerpt` that the column points at */
    char *path, *message, *excerpt, *hint;
    char *trail; /* how the place was reached, innermost first; each line ends in a newline */
} Diagnostic;

void diagnostic_finish(Diagnostic *diagnostic);
Diagnostic diagnostic_copy(const Diagnostic *diagnostic);

/* Makes it a new error, dropping what it held. Messages start in lower case, have no full stop,
 * and put the user's words in `backticks`. */
void diagnostic_set(Diagnostic *diagnostic, const char *format, ...) PRINTF_LIKE(2);

/* For `return diagnostic_fail(error, "...");`. A limit's message names the limit and its value. */
#define diagnostic_fail(...) (diagnostic_set(__VA_ARGS__), false)
#define diagnostic_fail_limit(diagnostic, ...)                                                     \
    (diagnostic_set(diagnostic, __VA_ARGS__), (diagnostic)->is_limit = true, false)

/* Sets the place and the excerpt from a byte offset into the file's whole text. */
void diagnostic_locate(Diagnostic *diagnostic, Str path, Str text, size_t offset);

/* Sets the place alone. diagnostic_quote adds the excerpt, given the file's whole text. */
void diagnostic_place(Diagnostic *diagnostic, Str path, uint32_t line, uint32_t column);
void diagnostic_quote(Diagnostic *diagnostic, Str text);

void diagnostic_hint(Diagnostic *diagnostic, const char *format, ...) PRINTF_LIKE(2);
/* Hints "did you mean", unless `nearest` is empty. */
void diagnostic_suggest(Diagnostic *diagnostic, Str nearest);
/* Adds one line, such as "included from templates/base.html:3". */
void diagnostic_trail(Diagnostic *diagnostic, const char *format, ...) PRINTF_LIKE(2);

/* Appends the text shown above. Control characters from the input are made harmless. */
void diagnostic_format(Buffer *out, const Diagnostic *diagnostic, bool colour);

typedef ARRAY(Diagnostic) Diagnostics;

void diagnostics_finish(Diagnostics *list);

/* Moves `diagnostic` into the list and leaves it empty. */
void diagnostics_take(Diagnostics *list, Diagnostic *diagnostic);
/* Moves all of `other` into the list. */
void diagnostics_take_all(Diagnostics *list, Diagnostics *other);

/* Adds a message. The result, for adding a place or a hint, is valid until the list next grows. */
Diagnostic *diagnostics_add(Diagnostics *list, Severity severity, const char *format, ...)
    PRINTF_LIKE(3);

size_t diagnostics_count(const Diagnostics *list, Severity severity);
