/* The tags around spans. md4c's events do not always pair up, so a stack sees that the tags do. */
#include "base/escape.h"
#include "markdown/writer.h"

static void fail_nesting(Writer *writer) {
    if (writer->failed)
        return;
    diagnostic_set(writer->error,
                   "emphasis, links and shortcodes are nested deeper than the limit of %d",
                   LIMIT_MARKDOWN_NESTING);
    writer->error->is_limit = true;
    write_fail(writer);
}

static bool push_span(Writer *writer, MD_SPANTYPE type, bool has_tag, const Placeholder *call) {
    if (writer->span_count < LIMIT_MARKDOWN_NESTING)
        writer->spans[writer->span_count++] = (Span){type, has_tag, call, writer->out->length};
    else
        fail_nesting(writer);
    return !writer->failed;
}

static void write_title(Writer *writer, Str title) {
    if (!title.length)
        return;
    put(writer, STR("\" title=\""));
    escape_html_text(writer->out, title);
}

static void start_link(Writer *writer, const MD_SPAN_A_DETAIL *detail) {
    put(writer, STR("<a href=\""));
    write_destination(writer, &detail->href);
    if (detail->title.size) {
        writer->scratch.length = 0;
        write_decode_attribute(writer, &detail->title, &writer->scratch);
        write_title(writer, buffer_str(&writer->scratch));
    }
    put(writer, STR("\">"));
}

static void start_image(Writer *writer, const MD_SPAN_IMG_DETAIL *detail) {
    put(writer, STR("<img src=\""));
    write_destination(writer, &detail->src);
    put(writer, STR("\" alt=\""));
    writer->image_title.length = 0;
    write_decode_attribute(writer, &detail->title, &writer->image_title);
}

/* md4c has just read this much, whether or not it is written. */
static size_t target_size(MD_SPANTYPE type, const void *detail) {
    const MD_SPAN_A_DETAIL *link = detail;
    const MD_SPAN_IMG_DETAIL *image = detail;
    return type == MD_SPAN_A ? (size_t)link->href.size + link->title.size
                             : (size_t)image->src.size + image->title.size;
}

void write_span_start(Writer *writer, MD_SPANTYPE type, const void *detail) {
    if (type == MD_SPAN_A || type == MD_SPAN_IMG)
        write_charge(writer, target_size(type, detail));
    bool has_tag = !writer->in_image && !(type == MD_SPAN_A && writer->in_link);
    if (!push_span(writer, type, has_tag, NULL) || !has_tag)
        return;
    switch (type) {
    case MD_SPAN_EM: put(writer, STR("<em>")); break;
    case MD_SPAN_STRONG: put(writer, STR("<strong>")); break;
    case MD_SPAN_CODE: put(writer, STR("<code>")); break;
    case MD_SPAN_DEL: put(writer, STR("<del>")); break;
    case MD_SPAN_A:
        start_link(writer, detail);
        writer->in_link = true;
        break;
    case MD_SPAN_IMG:
        start_image(writer, detail);
        writer->in_image = true;
        break;
    default: break;
    }
}

static void write_end_tag(Writer *writer, MD_SPANTYPE type) {
    switch (type) {
    case MD_SPAN_EM: put(writer, STR("</em>")); break;
    case MD_SPAN_STRONG: put(writer, STR("</strong>")); break;
    case MD_SPAN_CODE: put(writer, STR("</code>")); break;
    case MD_SPAN_DEL: put(writer, STR("</del>")); break;
    case MD_SPAN_A:
        put(writer, STR("</a>"));
        writer->in_link = false;
        break;
    case MD_SPAN_IMG:
        write_title(writer, buffer_str(&writer->image_title));
        put(writer, STR("\" />"));
        writer->in_image = false;
        break;
    default: break;
    }
}

void write_close_spans(Writer *writer, size_t count) {
    while (writer->span_count > count) {
        Span span = writer->spans[--writer->span_count];
        if (span.call)
            write_call(writer, span.call, span.start);
        else if (span.has_tag)
            write_end_tag(writer, span.type);
    }
}

void write_span_end(Writer *writer, MD_SPANTYPE type) {
    for (size_t i = writer->span_count; i-- > 0 && !writer->spans[i].call;) {
        if (writer->spans[i].type == type) {
            write_close_spans(writer, i);
            return;
        }
    }
}

void write_inline_body_start(Writer *writer, const Placeholder *call) {
    push_span(writer, (MD_SPANTYPE){0}, false, call);
}

void write_inline_body_end(Writer *writer) {
    for (size_t i = writer->span_count; i-- > 0;) {
        if (writer->spans[i].call) {
            write_close_spans(writer, i);
            return;
        }
    }
}
