#include "base/html.h"

#include "base/bytes.h"
#include "base/escape.h"

/* Every output passes through here, so the work is done on bare pointers: each function is given
 * where to start and where the input ends, and returns where it stopped. */

/* Most runs are too short to be worth a call of memchr. */
static inline const char *find(const char *at, const char *end, char byte) {
    for (; end - at >= BYTES_WIDTH; at += BYTES_WIDTH) {
        unsigned mask = bytes_mask(bytes_load(at) == (signed char)byte);
        if (mask)
            return at + __builtin_ctz(mask);
    }
    while (at < end && *at != byte)
        at++;
    return at;
}

static inline const char *skip_space(const char *at, const char *end) {
    while (at < end && ascii_is_space(*at))
        at++;
    return at;
}

static inline bool ends_name(char c) {
    return c <= '>' && (c == '>' || c == '/' || ascii_is_space(c));
}

static inline const char *skip_name(const char *at, const char *end) {
    while (at < end && !ends_name(*at))
        at++;
    return at;
}

static inline bool is_named(Str name, Str lower) {
    if (name.length != lower.length)
        return false;
    for (size_t i = 0; i < lower.length; i++)
        if (ascii_lower(name.data[i]) != lower.data[i])
            return false;
    return true;
}

/* Gives an empty name, and stops there, at the tag's `>` or the end. */
static inline const char *read_attribute(const char *at, const char *end, Str *name, Str *value) {
    while (at < end && (*at == '/' || ascii_is_space(*at)))
        at++;
    *name = *value = (Str){at, 0};
    if (at == end || *at == '>')
        return at;
    do
        at++;
    while (at < end && *at != '=' && !ends_name(*at));
    *name = str_between(name->data, at);
    const char *equals = skip_space(at, end);
    if (equals == end || *equals != '=') {
        value->data = NULL;
        return at;
    }
    const char *start = at = skip_space(equals + 1, end);
    if (at < end && (*at == '"' || *at == '\'')) {
        at = find(start + 1, end, *start);
        *value = str_between(start + 1, at);
        return at + (at < end);
    }
    while (at < end && *at != '>' && !ascii_is_space(*at))
        at++;
    *value = str_between(start, at);
    return at;
}

static const char *skip_attributes(const char *at, const char *end) {
    Str name, value;
    do
        at = read_attribute(at, end, &name, &value);
    while (name.length);
    return at;
}

/* `at` follows a `<` that opens no tag but `<!`, `<?` or `</`. */
static const char *skip_comment(const char *at, const char *end) {
    if (!str_starts_with(str_between(at, end), STR("!--"))) {
        at = find(at, end, '>');
        return at + (at < end);
    }
    for (const char *text = at += 3; (at = find(at, end, '>')) < end; at++)
        if ((at[-1] == '-' && at[-2] == '-') || (at - text >= 3 && memcmp(at - 3, "--!", 3) == 0))
            return at + 1;
    return end;
}

static inline bool holds_raw_text(Str tag) {
    switch (tag.length) {
    case 3: return is_named(tag, STR("xmp"));
    case 5: return is_named(tag, STR("style")) || is_named(tag, STR("title"));
    case 6: return is_named(tag, STR("script")) || is_named(tag, STR("iframe"));
    case 7: return is_named(tag, STR("noembed"));
    case 8: return is_named(tag, STR("textarea")) || is_named(tag, STR("noframes"));
    default: return false;
    }
}

/* `at` is the `>` of the start tag. Goes past the end tag. */
static const char *skip_raw_text(const char *at, const char *end, Str tag) {
    if (at[-1] == '/' && (is_named(tag, STR("title")) || is_named(tag, STR("style"))))
        return at + 1; /* SVG's elements of these names can be empty */
    for (; (size_t)(end - (at = find(at, end, '<'))) > tag.length + 2; at++) {
        if (at[1] == '/' && ends_name(at[2 + tag.length]) &&
            str_equal_ignoring_case((Str){at + 2, tag.length}, tag)) {
            at = skip_attributes(at + 2 + tag.length, end);
            return at + (at < end);
        }
    }
    return end;
}

static inline bool opens_markup(char c) {
    return ascii_is_letter(c) || c == '/' || c == '!' || c == '?';
}

static const char *read_markup(const char *at, const char *end, HtmlToken *out) {
    bool is_end = *at == '/';
    out->kind = HTML_COMMENT;
    if (at + is_end == end || !ascii_is_letter(at[is_end]))
        return skip_comment(at, end);
    const char *attributes = skip_name(at + is_end, end);
    const char *close = skip_attributes(attributes, end);
    if (close == end)
        return end;
    out->name = str_between(at + is_end, attributes);
    out->attributes = str_between(attributes, close);
    out->kind = is_end ? HTML_END_TAG : holds_raw_text(out->name) ? HTML_RAW_TEXT : HTML_START_TAG;
    return out->kind == HTML_RAW_TEXT ? skip_raw_text(close, end, out->name) : close + 1;
}

bool html_take_token(Str *rest, HtmlToken *out) {
    if (rest->length == 0)
        return false;
    const char *start = rest->data, *end = start + rest->length, *at = find(start, end, '<');
    while (at < end && !(at + 1 < end && opens_markup(at[1])))
        at = find(at + 1, end, '<');
    *out = (HtmlToken){.kind = HTML_TEXT};
    if (at == start)
        at = read_markup(at + 1, end, out);
    out->text = str_between(start, at);
    *rest = str_between(at, end);
    return true;
}

bool html_take_attribute(Str *rest, Str *name, Str *value) {
    if (rest->length == 0)
        return false;
    const char *end = rest->data + rest->length;
    *rest = str_between(read_attribute(rest->data, end, name, value), end);
    return name->length > 0;
}

/* A `srcset` reads "a.png 1x, b.png 2x". Its URLs may hold commas, but not end in one. */
static void visit_candidates(Str set, HtmlVisitor *visit, void *context) {
    for (const char *at = set.data, *end = at + set.length; at < end;) {
        while (at < end && (*at == ',' || ascii_is_space(*at)))
            at++;
        const char *start = at;
        while (at < end && !ascii_is_space(*at))
            at++;
        Str url = str_between(start, at);
        if (!str_ends_with(url, STR(",")))
            at = find(at, end, ',');
        while (str_take_suffix(&url, STR(","))) {
        }
        if (url.length)
            visit(context, HTML_RESOURCE, url);
    }
}

static inline void visit_attribute(Str tag, Str name, Str value, HtmlVisitor *visit,
                                   void *context) {
    if (is_named(name, STR("href")) || is_named(name, STR("xlink:href"))) {
        if (is_named(tag, STR("a")) || is_named(tag, STR("area")))
            visit(context, HTML_LINK, str_trim(value));
        else if (!is_named(tag, STR("base")))
            visit(context, HTML_RESOURCE, str_trim(value));
    } else if (is_named(name, STR("id")) ||
               (is_named(name, STR("name")) && is_named(tag, STR("a")))) {
        visit(context, HTML_ANCHOR, value);
    } else if (is_named(name, STR("src")) || is_named(name, STR("poster")) ||
               (is_named(name, STR("data")) && is_named(tag, STR("object")))) {
        visit(context, HTML_RESOURCE, str_trim(value));
    } else if (is_named(name, STR("srcset")) || is_named(name, STR("imagesrcset"))) {
        visit_candidates(value, visit, context);
    }
}

/* `at` is the tag's name. */
static const char *visit_tag(const char *at, const char *end, HtmlVisitor *visit, void *context) {
    Str tag = str_between(at, skip_name(at, end)), name, value;
    for (at += tag.length; at < end && *at != '>';) {
        at = read_attribute(at, end, &name, &value);
        if (at < end && name.length && value.data)
            visit_attribute(tag, name, value, visit, context);
    }
    return at < end && holds_raw_text(tag) ? skip_raw_text(at, end, tag) : at;
}

/* Highlighted code is little else than these two tags. Returns `at` if it is neither. */
static inline const char *skip_span(const char *at, const char *end) {
    if (end - at < 2 * BYTES_WIDTH)
        return at;
    if (memcmp(at, "</span>", 7) == 0)
        return at + 7;
    if (memcmp(at, "<span class=\"", 13) != 0)
        return at;
    const char *quote = find(at + 13, end - 2, '"');
    return memcmp(quote, "\">", 2) == 0 ? quote + 2 : at;
}

void html_visit_references(Str html, HtmlVisitor *visit, void *context) {
    if (html.length == 0)
        return;
    const char *at = html.data, *end = at + html.length;
    while (end - (at = find(at, end, '<')) > 2) {
        const char *after = skip_span(at, end);
        if (after != at) {
            at = after;
        } else if (ascii_is_letter(*++at)) {
            at = visit_tag(at, end, visit, context);
        } else if (*at == '/' && ascii_is_letter(at[1])) {
            at = skip_name(at + 1, end);
            if (at < end && *at != '>')
                at = skip_attributes(at, end);
        } else if (opens_markup(*at)) {
            at = skip_comment(at, end);
        }
    }
}

typedef struct {
    Buffer *out;
    Str html;
    size_t copied;
    HtmlRewriter *rewrite;
    void *context;
    Buffer decoded, url;
} Rewriting;

/* Written so that it stays one URL, whichever quotes are around it, or none. */
static void append_url(Buffer *out, Str url) {
    for (size_t at = 0, start = 0; at <= url.length; at++) {
        if (at < url.length && !ascii_is_space(url.data[at]))
            continue;
        escape_html(out, str_slice(url, start, at));
        if (at < url.length)
            buffer_format(out, "%%%02X", (unsigned)url.data[at]);
        start = at + 1;
    }
}

static void rewrite_reference(void *context, HtmlReferenceKind kind, Str value) {
    Rewriting *self = context;
    if (kind == HTML_ANCHOR || value.length == 0)
        return;
    size_t offset = (size_t)(value.data - self->html.data);
    Str url = value;
    if (str_find_byte(value, '&') != STR_NOT_FOUND) {
        self->decoded.length = 0;
        html_unescape_attribute(&self->decoded, value);
        url = buffer_str(&self->decoded);
    }
    self->url.length = 0;
    if (!self->rewrite(self->context, url, offset, &self->url))
        return;
    buffer_append(self->out, str_slice(self->html, self->copied, offset));
    append_url(self->out, buffer_str(&self->url));
    self->copied = offset + value.length;
}

void html_rewrite_urls(Buffer *out, Str html, HtmlRewriter *rewrite, void *context) {
    Rewriting self = {.out = out, .html = html, .rewrite = rewrite, .context = context};
    html_visit_references(html, rewrite_reference, &self);
    buffer_append(out, str_skip(html, self.copied));
    buffer_finish(&self.decoded);
    buffer_finish(&self.url);
}
