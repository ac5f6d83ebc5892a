/* The text of a diagnostic, as a terminal shows it. */
#include <uniwidth.h>

#include "base/diagnostic.h"
#include "base/unicode.h"

static uint32_t next_printable(Str text, size_t *offset) {
    uint32_t c = utf8_next(text, offset);
    if (c == '\t' || c == '\n')
        return ' ';
    return c < ' ' || (c >= 0x7F && c < 0xA0) ? UNICODE_REPLACEMENT : c;
}

static void append_printable(Buffer *out, Str text) {
    for (size_t at = 0; at < text.length;)
        utf8_append(out, next_printable(text, &at));
}

static size_t display_width(Str text) {
    size_t width = 0;
    for (size_t at = 0; at < text.length;) {
        int cells = uc_width(next_printable(text, &at), "UTF-8");
        width += cells > 0 ? (size_t)cells : 0;
    }
    return width;
}

static void set_style(Buffer *out, bool colour, const char *style) {
    if (colour)
        buffer_format(out, "\033[%sm", style);
}

static void append_place(Buffer *out, const Diagnostic *diagnostic) {
    append_printable(out, str_from(diagnostic->path ? diagnostic->path : "quoin"));
    if (diagnostic->line)
        buffer_format(out, ":%u", diagnostic->line);
    if (diagnostic->line && diagnostic->column)
        buffer_format(out, ":%u", diagnostic->column);
    buffer_append(out, STR(": "));
}

static void append_excerpt(Buffer *out, const Diagnostic *diagnostic, bool colour,
                           const char *style) {
    Str excerpt = str_from(diagnostic->excerpt);
    size_t start = out->length;
    buffer_format(out, "%5u ", diagnostic->line);
    size_t margin = out->length - start;
    buffer_append(out, STR("| "));
    append_printable(out, excerpt);
    buffer_append_byte(out, '\n');
    if (!diagnostic->column || diagnostic->caret > excerpt.length)
        return;
    buffer_append_repeated(out, ' ', margin);
    buffer_append(out, STR("| "));
    buffer_append_repeated(out, ' ', display_width(str_slice(excerpt, 0, diagnostic->caret)));
    set_style(out, colour, style);
    buffer_append_byte(out, '^');
    set_style(out, colour, "0");
    buffer_append_byte(out, '\n');
}

static void append_remark(Buffer *out, Str label, Str text) {
    buffer_append(out, label);
    append_printable(out, text);
    buffer_append_byte(out, '\n');
}

void diagnostic_format(Buffer *out, const Diagnostic *diagnostic, bool colour) {
    static const struct {
        const char *name, *style;
    } severities[] = {
        [SEVERITY_ERROR] = {"error", "1;31"},
        [SEVERITY_WARNING] = {"warning", "1;33"},
        [SEVERITY_NOTE] = {"note", "1;36"},
    };
    const char *style = severities[diagnostic->severity].style;
    set_style(out, colour, "1");
    append_place(out, diagnostic);
    set_style(out, colour, style);
    buffer_format(out, "%s:", severities[diagnostic->severity].name);
    set_style(out, colour, "0");
    append_remark(out, STR(" "), str_from(diagnostic->message));
    if (diagnostic->excerpt)
        append_excerpt(out, diagnostic, colour, style);
    for (Str trail = str_from(diagnostic->trail); trail.length;)
        append_remark(out, STR("  "), str_take_until(&trail, '\n'));
    if (diagnostic->hint)
        append_remark(out, STR("  hint: "), str_from(diagnostic->hint));
}
