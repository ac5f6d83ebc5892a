/* The URLs of links and images: decoded, shown to the caller's hook, and encoded again. */
#include "base/bytes.h"
#include "base/escape.h"
#include "base/html.h"
#include "markdown/writer.h"

/* Returns whether a call printed some of it. */
static bool decode_text(Writer *writer, Str text, Buffer *out) {
    bool has_call = false;
    while (text.length) {
        Str before;
        const Placeholder *placeholder = draft_take(writer->draft, &text, &before);
        buffer_append(out, before);
        if (!placeholder)
            break;
        if (placeholder->kind == PLACEHOLDER_CALL && !writer->in_code_block) {
            writer->printed.length = 0;
            write_run_call(writer, placeholder, NULL, &writer->printed);
            html_unescape_attribute(out, str_trim(buffer_str(&writer->printed)));
            has_call = true;
        } else {
            buffer_append(out, placeholder->source);
        }
    }
    return has_call;
}

static bool decode(Writer *writer, const MD_ATTRIBUTE *attribute, Buffer *out) {
    bool has_call = false;
    for (size_t i = 0; attribute->size && attribute->substr_offsets[i] < attribute->size; i++) {
        Str part = str_slice((Str){attribute->text, attribute->size}, attribute->substr_offsets[i],
                             attribute->substr_offsets[i + 1]);
        if (attribute->substr_types[i] == MD_TEXT_ENTITY)
            write_decode_entity(part, out);
        else
            has_call |= decode_text(writer, part, out);
    }
    return has_call;
}

void write_decode_attribute(Writer *writer, const MD_ATTRIBUTE *attribute, Buffer *out) {
    decode(writer, attribute, out);
}

/* Percent escapes are left as they are. */
static void encode_url(Buffer *out, Str url) {
    escape_url(out, url, "!#$%&'()*+,/:;=?@");
}

bool write_ask_link(const Writer *writer, const MarkdownLink *link, Buffer *out) {
    const MarkdownHooks *hooks = &writer->source->hooks;
    Buffer url = {0};
    bool is_rewritten = hooks->link && hooks->link(hooks->context, link, &url);
    if (is_rewritten)
        encode_url(out, buffer_str(&url));
    buffer_finish(&url);
    return is_rewritten;
}

static void append_url(Buffer *out, Str url) {
    /* Nearly every URL can stay as it is: copy it, then look. */
    char *copy = buffer_reserve(out, url.length + BYTES_WIDTH);
    memset(mempcpy(copy, url.data ? url.data : "", url.length), 'a', BYTES_WIDTH);
    unsigned unsafe = 0;
    for (size_t at = 0; at < url.length; at += BYTES_WIDTH) {
        Bytes bytes = bytes_load(copy + at);
        unsafe |= bytes_mask((bytes <= '"') | (bytes == '&') | ((bytes | 2) == '>') |
                             (((bytes | 0x20) > 'z') & (bytes != '_')) | (bytes == '`'));
    }
    if (!unsafe) {
        out->length += url.length;
        return;
    }
    for (;; buffer_append(out, STR("&amp;"))) {
        size_t length = url.length;
        Str part = str_take_until(&url, '&');
        encode_url(out, part);
        if (part.length == length)
            break;
    }
}

static bool starts_with_scheme(Str url, Str scheme) {
    return url.length >= scheme.length &&
           str_equal_ignoring_case(str_slice(url, 0, scheme.length), scheme);
}

/* Someone who may not write a <script> may not write one as a link either. */
static bool runs_script(Str url) {
    return starts_with_scheme(url, STR("javascript:")) ||
           starts_with_scheme(url, STR("vbscript:")) ||
           (starts_with_scheme(url, STR("data:")) &&
            (!starts_with_scheme(url, STR("data:image/")) ||
             starts_with_scheme(url, STR("data:image/svg"))));
}

static void write_url(Writer *writer, MarkdownLink link) {
    const MarkdownHooks *hooks = &writer->source->hooks;
    if (!writer->options.html && runs_script(link.url))
        return;
    writer->url.length = 0;
    bool is_rewritten = hooks->link && hooks->link(hooks->context, &link, &writer->url);
    append_url(writer->out, is_rewritten ? buffer_str(&writer->url) : link.url);
}

/* Moves the cursor into the link that md4c is about to report. */
static void enter_link(Writer *writer) {
    const char *at = writer->cursor + strcspn(writer->cursor, "[<");
    writer->cursor = *at ? at + 1 : at;
}

void write_destination(Writer *writer, const MD_ATTRIBUTE *destination) {
    enter_link(writer);
    writer->scratch.length = 0;
    MarkdownLink link = {.is_generated = decode(writer, destination, &writer->scratch)};
    link.url = buffer_str(&writer->scratch);
    /* The URL itself is the best place, even in a definition. But md4c copies one with escapes. */
    bool is_in_place = destination->size && draft_holds(writer->draft, destination->text);
    link.offset =
        draft_source_offset(writer->draft, is_in_place ? destination->text : writer->cursor);
    write_url(writer, link);
}

void write_bare_url(Writer *writer, const Placeholder *url) {
    bool has_tag = !writer->in_link && !writer->in_raw_link && !writer->in_image;
    Buffer *target = &writer->scratch;
    target->length = 0;
    buffer_append(target, url->text);
    html_unescape_attribute(target, url->source);
    if (has_tag) {
        put(writer, STR("<a href=\""));
        write_url(writer, (MarkdownLink){buffer_str(target),
                                         (size_t)(url->source.data - writer->draft->source.data)});
        put(writer, STR("\">"));
    }
    write_literal(writer, str_skip(buffer_str(target), url->text.length));
    if (has_tag)
        put(writer, STR("</a>"));
}
