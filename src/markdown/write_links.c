/* The URLs of links and images: decoded, shown to the caller's hook, and encoded again. */
#include "base/bytes.h"
#include "base/escape.h"
#include "base/html.h"
#include "markdown/syntax.h"
#include "markdown/writer.h"

static size_t entity_length(Str text) {
    size_t length = str_starts_with(text, STR("&#")) ? 2 : 1;
    while (length < text.length && ascii_is_alphanumeric(text.data[length]))
        length++;
    return length < text.length && text.data[length] == ';' ? length + 1 : 1;
}

void write_decode_source(Str source, Buffer *out) {
    for (size_t at = 0; at < source.length;) {
        char c = source.data[at];
        size_t entity = c == '&' ? entity_length(str_skip(source, at)) : 1;
        if (entity > 1) {
            write_decode_entity(str_slice(source, at, at + entity), out);
        } else {
            at += c == '\\' && at + 1 < source.length && is_punctuation(source.data[at + 1]);
            buffer_append_byte(out, source.data[at]);
        }
        at += entity;
    }
}

/* Returns whether a call printed some of it. */
static bool decode_text(Writer *writer, Str text, Buffer *out) {
    bool has_call = false;
    while (text.length) {
        Str before;
        const Placeholder *placeholder = draft_take(writer->draft, &text, &before);
        buffer_append(out, before);
        if (!placeholder)
            break;
        write_charge(writer, placeholder->source.length);
        if (placeholder->kind == PLACEHOLDER_CALL && !writer->in_code_block) {
            writer->printed.length = 0;
            write_run_call(writer, placeholder, NULL, &writer->printed);
            html_unescape_attribute(out, str_trim(buffer_str(&writer->printed)));
            has_call = true;
        } else {
            write_decode_source(placeholder->source, out);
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

static bool ask_hook(const Writer *writer, MarkdownLink link, Buffer *out) {
    const MarkdownHooks *hooks = &writer->source->hooks;
    link.places = &writer->draft->places;
    return hooks->link && !writer->unwanted_footnotes && hooks->link(hooks->context, &link, out);
}

bool write_ask_link(const Writer *writer, MarkdownLink link, Buffer *out) {
    Buffer url = {0};
    bool is_rewritten = ask_hook(writer, link, &url);
    if (is_rewritten)
        encode_url(out, buffer_str(&url));
    buffer_finish(&url);
    return is_rewritten;
}

/* Whether a URL that is followed by padding needs neither decoding nor encoding. Nearly all do not.
 */
static bool is_plain_url(Str url) {
    for (size_t at = 0; at < url.length; at += BYTES_WIDTH) {
        Bytes bytes = bytes_load(url.data + at);
        unsigned odd = bytes_mask((bytes <= '"') | (bytes == '&') | ((bytes | 2) == '>') |
                                  (((bytes | 0x20) > 'z') & (bytes != '_')) | (bytes == '`'));
        if (odd)
            return at + (size_t)__builtin_ctz(odd) >= url.length;
    }
    return true;
}

static void append_url(Buffer *out, Str url) {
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

static void write_url(Writer *writer, MarkdownLink link, bool is_plain) {
    if (!writer->options.html && runs_script(link.url))
        return;
    writer->url.length = 0;
    if (ask_hook(writer, link, &writer->url))
        append_url(writer->out, buffer_str(&writer->url));
    else if (is_plain)
        put(writer, link.url);
    else
        append_url(writer->out, link.url);
}

/* The URL itself is the best place, even in a definition. But md4c copies one with escapes, and
 * then the next bracket will do. */
static size_t destination_offset(Writer *writer, const MD_ATTRIBUTE *destination) {
    if (destination->size && draft_holds(writer->draft, destination->text))
        return draft_source_offset(writer->draft, destination->text);
    const char *at = writer->cursor + strcspn(writer->cursor, "[<");
    writer->cursor = *at ? at + 1 : at;
    return draft_source_offset(writer->draft, writer->cursor);
}

void write_destination(Writer *writer, const MD_ATTRIBUTE *destination) {
    const Placeholder *target =
        draft_only(writer->draft, (Str){destination->text, destination->size});
    MarkdownLink link = {0};
    bool is_plain = target && is_plain_url(target->source);
    if (is_plain) {
        link.url = target->source;
        write_charge(writer, link.url.length);
    } else {
        writer->scratch.length = 0;
        link.is_generated = decode(writer, destination, &writer->scratch);
        link.url = buffer_str(&writer->scratch);
    }
    link.offset = target ? (size_t)(target->source.data - writer->draft->source.data)
                         : destination_offset(writer, destination);
    write_url(writer, link, is_plain);
}

void write_bare_url(Writer *writer, const Placeholder *url) {
    bool has_tag = !writer->in_link && !writer->in_raw_link && !writer->in_image;
    Buffer *target = &writer->scratch;
    target->length = 0;
    buffer_append(target, url->text);
    html_unescape_attribute(target, url->source);
    if (has_tag) {
        put(writer, STR("<a href=\""));
        size_t offset = (size_t)(url->source.data - writer->draft->source.data);
        write_url(writer, (MarkdownLink){buffer_str(target), .offset = offset}, false);
        put(writer, STR("\">"));
    }
    write_literal(writer, str_skip(buffer_str(target), url->text.length));
    if (has_tag)
        put(writer, STR("</a>"));
}
