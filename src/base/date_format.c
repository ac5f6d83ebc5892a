/* strftime, as glibc and Python have it, but with the language as an argument. */
#include "base/date.h"

#include <unicase.h>

#include "base/calendar.h"
#include "base/date_names.h"
#include "base/unicode.h"

enum {
    WIDEST_FIELD = 99
};

/* What stands between `%` and the letter, inclusive. */
typedef struct {
    char letter;  /* 0 at the end of the format */
    char padding; /* `-`, `_`, `0`, or 0 for the letter's own */
    bool upper, other_case, standalone, colon;
    int width;
} Directive;

typedef struct {
    Buffer *out;
    const Date *date;
    Str format, language;
} Writer;

static Directive take_directive(Str *rest) {
    Directive directive = {0};
    const char *at = rest->data, *end = at + rest->length;
    for (; at < end && !ascii_is_letter(*at) && ascii_is_one_of(*at, "-_0^#"); at++) {
        directive.upper |= *at == '^';
        directive.other_case |= *at == '#';
        if (*at != '^' && *at != '#')
            directive.padding = *at;
    }
    for (; at < end && ascii_is_digit(*at) && directive.width <= WIDEST_FIELD / 10; at++)
        directive.width = directive.width * 10 + *at - '0';
    if (at < end && (*at == 'E' || *at == 'O' || *at == ':')) {
        directive.standalone = *at == 'O';
        directive.colon = *at++ == ':';
    }
    if (at < end && *at != '\0' && !(*at & 0x80))
        directive.letter = *at++;
    *rest = (Str){at, (size_t)(end - at)};
    return directive;
}

static bool shows_day(Str format) {
    while (str_take_until(&format, '%'), format.length) {
        char letter = take_directive(&format).letter;
        if (letter == 'd' || letter == 'e')
            return true;
    }
    return false;
}

static bool put_number(Buffer *out, const Directive *directive, int64_t number, int width,
                       char padding) {
    if (directive->padding)
        padding = directive->padding;
    if (padding == '-' || directive->width > width)
        width = directive->width;
    int length = number < 0 ? 2 : 1;
    for (int64_t rest = number / 10; rest; rest /= 10)
        length++;
    for (; length < width; length++)
        buffer_append_byte(out, padding == '0' ? '0' : ' ');
    buffer_append_integer(out, number);
    return true;
}

static bool put_text(Buffer *out, const Directive *directive, Str text) {
    for (int i = directive->width ? (int)utf8_count(text) : 0; i < directive->width; i++)
        buffer_append_byte(out, directive->padding == '0' ? '0' : ' ');
    bool lower = directive->letter == 'P' ||
                 (directive->other_case && (directive->letter == 'p' || directive->letter == 'Z'));
    if (!lower && !directive->upper && !directive->other_case) {
        buffer_append(out, text);
        return true;
    }
    for (size_t at = 0; at < text.length;)
        utf8_append(out,
                    lower ? uc_tolower(utf8_next(text, &at)) : uc_toupper(utf8_next(text, &at)));
    return true;
}

static bool put_name(const Writer *writer, const Directive *directive, NamesKind kind, int index) {
    return put_text(writer->out, directive, date_name(writer->language, kind, index));
}

static bool put_month(const Writer *writer, const Directive *directive, NamesKind alone,
                      NamesKind in_date) {
    bool beside_day = !directive->standalone && shows_day(writer->format);
    return put_name(writer, directive, beside_day ? in_date : alone, writer->date->month - 1);
}

/* For the directives that are short for a format. */
static bool put_format(const Writer *writer, Directive directive, Str format) {
    if (!directive.width && !directive.upper) {
        date_format(writer->out, writer->date, format, writer->language);
        return true;
    }
    Buffer text = {0};
    date_format(&text, writer->date, format, writer->language);
    directive.other_case = false;
    put_text(writer->out, &directive, buffer_str(&text));
    buffer_finish(&text);
    return true;
}

static bool put_offset(Buffer *out, int32_t offset, bool colon) {
    const Directive plain = {0};
    buffer_append_byte(out, offset < 0 ? '-' : '+');
    put_number(out, &plain, abs(offset) / SECONDS_PER_HOUR, 2, '0');
    buffer_append(out, colon ? STR(":") : STR(""));
    return put_number(out, &plain, abs(offset) / 60 % 60, 2, '0');
}

/* A date keeps its offset and not its zone, so the name is Python's for a fixed offset. */
static bool put_zone_name(Buffer *out, const Directive *directive, int32_t offset) {
    put_text(out, directive, STR("UTC"));
    return offset == 0 || put_offset(out, offset, true);
}

/* From 0. */
static int day_of_year(const Date *date) {
    return (int)(calendar_days(date->year, date->month, date->day) -
                 calendar_days(date->year, 1, 1));
}

/* A week of ISO 8601 belongs to the year of its Thursday. */
static Date thursday_of(const Date *date) {
    int64_t day = calendar_days(date->year, date->month, date->day) - date_weekday(date) + 3;
    return date_from_unix_at_offset(day * SECONDS_PER_DAY, 0);
}

static bool put_week(Buffer *out, const Directive *directive, const Date *date) {
    int weekday = date_weekday(date), from_sunday = (weekday + 1) % 7;
    Date thursday = thursday_of(date);
    switch (directive->letter) {
    case 'u': return put_number(out, directive, weekday + 1, 1, '0');
    case 'w': return put_number(out, directive, from_sunday, 1, '0');
    case 'U': return put_number(out, directive, (day_of_year(date) + 7 - from_sunday) / 7, 2, '0');
    case 'W': return put_number(out, directive, (day_of_year(date) + 7 - weekday) / 7, 2, '0');
    case 'V': return put_number(out, directive, day_of_year(&thursday) / 7 + 1, 2, '0');
    case 'G': return put_number(out, directive, thursday.year, 1, '0');
    case 'g': return put_number(out, directive, thursday.year % 100, 2, '0');
    default: return false;
    }
}

/* False for a letter that means nothing. */
static bool put_directive(const Writer *writer, const Directive *directive) {
    Buffer *out = writer->out;
    const Date *date = writer->date;
    if (directive->colon && directive->letter != 'z')
        return false;
    switch (directive->letter) {
    case 'Y': return put_number(out, directive, date->year, 1, '0');
    case 'y': return put_number(out, directive, date->year % 100, 2, '0');
    case 'C': return put_number(out, directive, date->year / 100, 1, '0');
    case 'm': return put_number(out, directive, date->month, 2, '0');
    case 'd': return put_number(out, directive, date->day, 2, '0');
    case 'e': return put_number(out, directive, date->day, 2, '_');
    case 'j': return put_number(out, directive, day_of_year(date) + 1, 3, '0');
    case 'H': return put_number(out, directive, date->hour, 2, '0');
    case 'k': return put_number(out, directive, date->hour, 2, '_');
    case 'I': return put_number(out, directive, (date->hour + 11) % 12 + 1, 2, '0');
    case 'l': return put_number(out, directive, (date->hour + 11) % 12 + 1, 2, '_');
    case 'M': return put_number(out, directive, date->minute, 2, '0');
    case 'S': return put_number(out, directive, date->second, 2, '0');
    case 'f': return put_number(out, directive, date->microsecond, 6, '0');
    case 's': return put_number(out, directive, date_to_unix(date), 1, '_');
    case 'z': return put_offset(out, date->offset, directive->colon);
    case 'Z': return put_zone_name(out, directive, date->offset);
    case 'B': return put_month(writer, directive, NAMES_MONTHS, NAMES_MONTHS_IN_DATE);
    case 'b':
    case 'h': return put_month(writer, directive, NAMES_SHORT_MONTHS, NAMES_SHORT_MONTHS_IN_DATE);
    case 'A': return put_name(writer, directive, NAMES_DAYS, date_weekday(date));
    case 'a': return put_name(writer, directive, NAMES_SHORT_DAYS, date_weekday(date));
    case 'p':
    case 'P': return put_text(out, directive, date->hour < 12 ? STR("AM") : STR("PM"));
    case 'c': return put_format(writer, *directive, STR("%a %b %e %H:%M:%S %Y"));
    case 'D':
    case 'x': return put_format(writer, *directive, STR("%m/%d/%y"));
    case 'F': return put_format(writer, *directive, STR("%Y-%m-%d"));
    case 'T':
    case 'X': return put_format(writer, *directive, STR("%H:%M:%S"));
    case 'R': return put_format(writer, *directive, STR("%H:%M"));
    case 'r': return put_format(writer, *directive, STR("%I:%M:%S %p"));
    case 'n': return put_text(out, directive, STR("\n"));
    case 't': return put_text(out, directive, STR("\t"));
    case '%': return put_text(out, directive, STR("%"));
    default: return put_week(out, directive, date);
    }
}

void date_format(Buffer *out, const Date *date, Str format, Str language) {
    const Writer writer = {out, date, format, language};
    for (Str rest = format; rest.length;) {
        const char *start = rest.data;
        rest = str_skip(rest, 1);
        if (*start != '%') {
            buffer_append_byte(out, *start);
            continue;
        }
        Directive directive = take_directive(&rest);
        if (!put_directive(&writer, &directive))
            buffer_append(out, (Str){start, (size_t)(rest.data - start)});
    }
}
