/* YAML's spellings are read directly. Any other is taken apart into a time, a zone, a month's name
 * and bare numbers, in whatever order they come; then the numbers are given their roles. */
#include "base/date.h"

#include "base/calendar.h"
#include "base/date_names.h"
#include "base/time_zone.h"
#include "base/unicode.h"

enum {
    LONGEST_DATE = 120 /* bytes */
};

typedef struct {
    int value;
    size_t digits;
} Number;

typedef struct {
    int year, month, day, hour, minute, second;
    uint32_t microsecond;
    int32_t offset;
    bool has_time, has_offset;
} Fields;

typedef struct {
    Str rest;
    Fields fields;
    Number numbers[3]; /* of the day, month and year, as they came */
    size_t number_count;
    size_t dots;      /* that follow those numbers */
    bool has_half;    /* am or pm */
    Str unknown_zone; /* harmless if an offset is given too */
    Str unclear_month;
} Reader;

static char peek(Str text, size_t at) {
    return at < text.length ? text.data[at] : '\0';
}

static bool take(Str *text, char byte) {
    if (peek(*text, 0) != byte)
        return false;
    *text = str_skip(*text, 1);
    return true;
}

static Number take_number(Str *text) {
    Number number = {0};
    for (; ascii_is_digit(peek(*text, number.digits)); number.digits++)
        if (number.digits < 9)
            number.value = number.value * 10 + text->data[number.digits] - '0';
    *text = str_skip(*text, number.digits);
    return number;
}

static bool take_digits(Str *text, size_t least, size_t most, int *out) {
    Number number = take_number(text);
    *out = number.value;
    return number.digits >= least && number.digits <= most;
}

static void take_fraction(Str *text, Fields *fields) {
    if ((peek(*text, 0) != '.' && peek(*text, 0) != ',') || !ascii_is_digit(peek(*text, 1)))
        return;
    *text = str_skip(*text, 1);
    for (uint32_t scale = 100000; ascii_is_digit(peek(*text, 0)); scale /= 10) {
        fields->microsecond += scale * (uint32_t)(text->data[0] - '0');
        *text = str_skip(*text, 1);
    }
}

/* 14:30, 14:30:05 or 14:30:05.25 */
static bool take_time(Str *text, Fields *fields) {
    fields->has_time = true;
    if (!take_digits(text, 1, 2, &fields->hour) || !take(text, ':') ||
        !take_digits(text, 2, 2, &fields->minute))
        return false;
    if (!take(text, ':'))
        return true;
    bool has_seconds = take_digits(text, 2, 2, &fields->second);
    take_fraction(text, fields);
    return has_seconds;
}

static bool read_iso(Str text, Fields *fields) {
    if (!take_digits(&text, 4, 4, &fields->year) || !take(&text, '-') ||
        !take_digits(&text, 1, 2, &fields->month) || !take(&text, '-') ||
        !take_digits(&text, 1, 2, &fields->day))
        return false;
    if (text.length == 0)
        return true;
    if (!take(&text, 'T') && !take(&text, 't'))
        text = str_trim_start(text);
    if (!take_time(&text, fields))
        return false;
    text = str_trim_start(text);
    fields->has_offset =
        take(&text, 'Z') || take(&text, 'z') || time_zone_take_offset(&text, &fields->offset);
    return text.length == 0;
}

static bool is_one_of(Str word, const char *choices) {
    for (Str rest = str_from(choices); rest.length;)
        if (str_equal_ignoring_case(word, str_take_until(&rest, ' ')))
            return true;
    return false;
}

/* The abbreviations of RFC 5322, and others that have only one meaning in common use. */
static bool find_zone(Str word, int32_t *out) {
    static const struct {
        int minutes;
        const char *names;
    } zones[] = {
        {0, "Z UT UTC GMT WET"}, {60, "CET WEST BST"}, {120, "CEST EET SAST"}, {180, "EEST MSK"},
        {480, "HKT SGT AWST"},   {540, "JST KST"},     {570, "ACST"},          {600, "AEST"},
        {630, "ACDT"},           {660, "AEDT"},        {720, "NZST"},          {780, "NZDT"},
        {-240, "EDT"},           {-300, "EST CDT"},    {-360, "CST MDT"},      {-420, "MST PDT"},
        {-480, "PST AKDT"},      {-540, "AKST"},       {-600, "HST"},
    };
    for (size_t i = 0; i < COUNT_OF(zones); i++) {
        if (is_one_of(word, zones[i].names)) {
            *out = zones[i].minutes * 60;
            return true;
        }
    }
    return false;
}

static bool is_separator(uint32_t c) {
    bool is_wide_space = c == 0xA0 || (c >= 0x2000 && c <= 0x200A) || c == 0x202F || c == 0x3000;
    bool is_dash = c >= 0x2010 && c <= 0x2015;
    return is_wide_space || is_dash || (c && c < 0x80 && strchr(" \t\n,./-@", (int)c));
}

static Str take_word(Str *text) {
    size_t length = 0;
    for (size_t next = 0; next < text->length; length = next) {
        uint32_t c = utf8_next(*text, &next);
        if (c < 0x80 ? !ascii_is_letter((char)c) : is_separator(c))
            break;
    }
    Str word = str_slice(*text, 0, length);
    *text = str_skip(*text, length);
    return word;
}

/* "pm" or "p.m.", after a time or after the bare hour of "3pm". */
static bool read_half_of_day(Reader *reader, bool afternoon) {
    Fields *fields = &reader->fields;
    if (!fields->has_time && reader->number_count) {
        fields->hour = reader->numbers[--reader->number_count].value;
        fields->has_time = true;
    }
    if (!fields->has_time || reader->has_half || (fields->hour > 12 && !afternoon))
        return false;
    if (fields->hour <= 12)
        fields->hour = fields->hour % 12 + (afternoon ? 12 : 0);
    reader->has_half = true;
    return true;
}

static bool is_capitals(Str word) {
    for (size_t i = 0; i < word.length; i++)
        if (word.data[i] < 'A' || word.data[i] > 'Z')
            return false;
    return true;
}

static bool read_word(Reader *reader) {
    Fields *fields = &reader->fields;
    Str word = take_word(&reader->rest);
    if (word.length == 0)
        return false;
    if (is_one_of(word, "am pm") ||
        (is_one_of(word, "a p") &&
         (str_take_prefix(&reader->rest, STR(".m")) || str_take_prefix(&reader->rest, STR(".M")))))
        return read_half_of_day(reader, ascii_lower(word.data[0]) == 'p');
    if (is_one_of(word, "st nd rd th er of the at on T de del à um Uhr г года 年 月 日 년 월 일"))
        return true;
    int32_t offset;
    if (find_zone(word, &offset)) {
        if (offset == 0 && time_zone_take_offset(&reader->rest, &fields->offset))
            fields->has_offset = true;
        if (!fields->has_offset)
            fields->offset = offset;
        fields->has_offset = true;
        return true;
    }
    int meaning = date_word_meaning(word);
    if (meaning > 0 && !fields->month)
        fields->month = meaning;
    else if (meaning == DATE_WORD_AMBIGUOUS)
        reader->unclear_month = word;
    else if (fields->has_time && is_capitals(word) && word.length <= 5)
        reader->unknown_zone = word;
    else
        return meaning == DATE_WORD_WEEKDAY;
    return true;
}

/* 20240305, and its time as in 20240305T143000. */
static bool read_compact(Reader *reader, int digits) {
    reader->numbers[0] = (Number){digits / 10000, 4};
    reader->numbers[1] = (Number){digits / 100 % 100, 2};
    reader->numbers[2] = (Number){digits % 100, 2};
    reader->number_count = 3;
    if (!take(&reader->rest, 'T') || peek(reader->rest, 2) == ':')
        return true;
    Number time = take_number(&reader->rest);
    int seconds = time.digits == 4 ? time.value * 100 : time.value;
    reader->fields.has_time = true;
    reader->fields.hour = seconds / 10000;
    reader->fields.minute = seconds / 100 % 100;
    reader->fields.second = seconds % 100;
    return time.digits == 4 || time.digits == 6;
}

static bool read_number(Reader *reader) {
    Fields *fields = &reader->fields;
    Str after = reader->rest;
    Number number = take_number(&after);
    if (peek(after, 0) == ':')
        return !fields->has_time && take_time(&reader->rest, fields);
    reader->rest = after;
    if (number.digits == 8 && reader->number_count == 0)
        return read_compact(reader, number.value);
    if (reader->number_count < COUNT_OF(reader->numbers)) {
        reader->numbers[reader->number_count++] = number;
        reader->dots += reader->number_count < 3 && peek(after, 0) == '.';
        return true;
    }
    /* A fourth number can only be the hour of "3pm". */
    char next = ascii_lower(peek(str_trim_start(after), 0));
    if (fields->has_time || (next != 'a' && next != 'p'))
        return false;
    fields->hour = number.value;
    fields->has_time = true;
    return true;
}

static bool read_part(Reader *reader, char previous) {
    Fields *fields = &reader->fields;
    char first = reader->rest.data[0];
    if (ascii_is_digit(first))
        return read_number(reader);
    /* The hyphens of "14:30 5-3-2024" start no offset. */
    bool in_day = reader->number_count && reader->number_count + (fields->month != 0) < 3;
    bool may_be_offset = first != '-' || previous == ' ' || (fields->has_time && !in_day);
    if (may_be_offset && !fields->has_offset &&
        time_zone_take_offset(&reader->rest, &fields->offset)) {
        fields->has_offset = true;
        return true;
    }
    if (first == '(') /* a comment, such as the zone's name */
        return str_take_until(&reader->rest, ')').length > 0;
    size_t length = 0;
    if (!is_separator(utf8_next(reader->rest, &length)))
        return read_word(reader);
    reader->rest = str_skip(reader->rest, length);
    return true;
}

static bool fail_unreadable(Str text, Diagnostic *error) {
    size_t shown = utf8_offset(text, LONGEST_DATE / 2);
    diagnostic_set(error, "`%.*s%s` is not a date", (int)shown, shown ? text.data : "",
                   shown < text.length ? "..." : "");
    diagnostic_hint(error, "write it like `2024-03-05` or `2024-03-05 14:30 +01:00`");
    return false;
}

/* Dots put the day first wherever they are used. Slashes and hyphens do not say. */
static bool order_day_and_month(Reader *reader, Str text, Diagnostic *error) {
    int first = reader->numbers[0].value, second = reader->numbers[1].value;
    Fields *fields = &reader->fields;
    if (first != second && first >= 1 && first <= 12 && second >= 1 && second <= 12 &&
        reader->dots < 2) {
        diagnostic_set(error, "the date `%.*s` is ambiguous", STR_ARG(text));
        diagnostic_hint(error,
                        "write `%04d-%02d-%02d` for %d %.*s, or `%04d-%02d-%02d` for %d %.*s",
                        fields->year, second, first, first,
                        STR_ARG(date_name(STR(""), NAMES_MONTHS, second - 1)), fields->year, first,
                        second, second, STR_ARG(date_name(STR(""), NAMES_MONTHS, first - 1)));
        return false;
    }
    fields->month = second > 12 ? first : second;
    fields->day = second > 12 ? second : first;
    return true;
}

static bool assign_numbers(Reader *reader, Str text, Diagnostic *error) {
    Fields *fields = &reader->fields;
    const Number *numbers = reader->numbers;
    size_t count = reader->number_count, longer = 0;
    if (count != (fields->month ? 2 : 3))
        return fail_unreadable(text, error);
    for (size_t i = 0; i < count; i++)
        longer += numbers[i].digits > 2;
    if (longer == 0) {
        diagnostic_set(error, "the date `%.*s` is ambiguous", STR_ARG(text));
        diagnostic_hint(error, "write the year in full, as in `2024-03-05`");
        return false;
    }
    bool year_first = numbers[0].digits == 4;
    if (longer > 1 || (!year_first && numbers[count - 1].digits != 4))
        return fail_unreadable(text, error);
    fields->year = numbers[year_first ? 0 : count - 1].value;
    if (count == 3 && !year_first)
        return order_day_and_month(reader, text, error);
    fields->day = numbers[year_first ? count - 1 : 0].value;
    if (count == 3)
        fields->month = numbers[1].value;
    return true;
}

static bool read_any(Str text, Fields *out, Diagnostic *error) {
    Reader reader = {.rest = text};
    if (text.length > LONGEST_DATE)
        return fail_unreadable(text, error);
    while (reader.rest.length)
        if (!read_part(&reader, reader.rest.data > text.data ? reader.rest.data[-1] : ' '))
            return fail_unreadable(text, error);
    if (reader.unclear_month.length) {
        diagnostic_set(error, "the month `%.*s` is ambiguous", STR_ARG(reader.unclear_month));
        diagnostic_hint(error, "languages differ on it; write the date like `2024-03-05`");
        return false;
    }
    if (reader.unknown_zone.length && !reader.fields.has_offset) {
        diagnostic_set(error, "the time zone `%.*s` is unknown or ambiguous",
                       STR_ARG(reader.unknown_zone));
        diagnostic_hint(error, "write its offset, such as `+05:30`");
        return false;
    }
    if (!assign_numbers(&reader, text, error))
        return false;
    *out = reader.fields;
    return true;
}

static bool has_month(const Fields *fields) {
    return fields->year >= 1 && fields->month >= 1 && fields->month <= 12;
}

static bool has_day(const Fields *fields) {
    return has_month(fields) && fields->day >= 1 &&
           fields->day <= calendar_month_length(fields->year, fields->month);
}

static bool make_date(const Fields *fields, const TimeZone *zone, Date *out) {
    if (!has_day(fields) || fields->hour > 23 || fields->minute > 59 || fields->second > 60)
        return false;
    *out = (Date){
        .year = (int16_t)fields->year,
        .month = (uint8_t)fields->month,
        .day = (uint8_t)fields->day,
        .hour = (uint8_t)fields->hour,
        .minute = (uint8_t)fields->minute,
        .second = (uint8_t)(fields->second == 60 ? 59 : fields->second), /* a leap second */
        .has_time = fields->has_time,
        .microsecond = fields->microsecond,
        .offset = fields->offset,
    };
    if (zone && !fields->has_offset)
        out->offset = time_zone_offset_of_local(zone, date_to_unix(out));
    return true;
}

static bool fail_impossible(Str text, const Fields *fields, Diagnostic *error) {
    diagnostic_set(error, "the date `%.*s` is impossible", STR_ARG(text));
    if (has_day(fields))
        diagnostic_hint(error, "times run from 00:00 to 23:59:59");
    else if (has_month(fields))
        diagnostic_hint(error, "%.*s %d has %d days",
                        STR_ARG(date_name(STR(""), NAMES_MONTHS, fields->month - 1)), fields->year,
                        calendar_month_length(fields->year, fields->month));
    else
        diagnostic_hint(error, "there is no %s %d; write year, month and day, as in `2024-03-25`",
                        fields->year ? "month" : "year", fields->year ? fields->month : 0);
    return false;
}

bool date_parse(Str text, const TimeZone *zone, Date *out, Diagnostic *error) {
    Fields fields = {0};
    text = str_trim(text);
    if (!read_iso(text, &fields) && !read_any(text, &fields, error))
        return false;
    return make_date(&fields, zone, out) || fail_impossible(text, &fields, error);
}

bool date_parse_iso(Str text, const TimeZone *zone, Date *out) {
    Fields fields = {0};
    /* Alone, YAML wants two digits each, which keeps a version such as 2024-1-2 as text. */
    return read_iso(text, &fields) && text.length >= 10 && make_date(&fields, zone, out);
}
