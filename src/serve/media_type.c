#include "serve/media_type.h"

#include "base/path.h"

#define UTF8 "; charset=utf-8"

static const struct {
    const char *extensions, *type;
} media_types[] = {
    {"html htm", MEDIA_TYPE_HTML},
    {"txt text asc log", MEDIA_TYPE_TEXT},
    {"css", "text/css" UTF8},
    {"js mjs", "text/javascript" UTF8},
    {"json map", "application/json" UTF8},
    {"webmanifest", "application/manifest+json" UTF8},
    {"jsonld", "application/ld+json" UTF8},
    {"xml xsl opml", "application/xml" UTF8},
    {"atom", "application/atom+xml" UTF8},
    {"rss", "application/rss+xml" UTF8},
    {"xhtml", "application/xhtml+xml" UTF8},
    {"svg", "image/svg+xml" UTF8},
    {"md markdown", "text/markdown" UTF8},
    {"csv", "text/csv" UTF8},
    {"tsv", "text/tab-separated-values" UTF8},
    {"ics", "text/calendar" UTF8},
    {"vtt", "text/vtt" UTF8},
    {"yaml yml", "text/yaml" UTF8},
    {"png", "image/png"},
    {"apng", "image/apng"},
    {"jpg jpeg", "image/jpeg"},
    {"gif", "image/gif"},
    {"webp", "image/webp"},
    {"avif", "image/avif"},
    {"jxl", "image/jxl"},
    {"bmp", "image/bmp"},
    {"tif tiff", "image/tiff"},
    {"ico", "image/x-icon"},
    {"woff", "font/woff"},
    {"woff2", "font/woff2"},
    {"ttf", "font/ttf"},
    {"otf", "font/otf"},
    {"mp3", "audio/mpeg"},
    {"m4a", "audio/mp4"},
    {"ogg oga opus", "audio/ogg"},
    {"wav", "audio/wav"},
    {"flac", "audio/flac"},
    {"mp4 m4v", "video/mp4"},
    {"webm", "video/webm"},
    {"ogv", "video/ogg"},
    {"mov", "video/quicktime"},
    {"pdf", "application/pdf"},
    {"epub", "application/epub+zip"},
    {"wasm", "application/wasm"},
    {"zip", "application/zip"},
    {"gz tgz", "application/gzip"},
    {"tar", "application/x-tar"},
};

const char *media_type_of(Str path) {
    Str extension = path_extension(path);
    str_take_prefix(&extension, STR("."));
    for (size_t i = 0; i < COUNT_OF(media_types); i++)
        for (Str rest = str_from(media_types[i].extensions); rest.length;)
            if (str_equal_ignoring_case(extension, str_take_until(&rest, ' ')))
                return media_types[i].type;
    return "application/octet-stream";
}
