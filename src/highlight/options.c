#include "highlight/options.h"

typedef enum {
    OPTION_NONE,
    OPTION_NUMBERS,
    OPTION_FIRST_NUMBER,
    OPTION_MARKED,
    OPTION_TITLE,
} Option;

static const struct {
    char name[16];
    Option option;
} spellings[] = {
    {"linenos", OPTION_NUMBERS},
    {"linenums", OPTION_NUMBERS},
    {"line-numbers", OPTION_NUMBERS},
    {"showLineNumbers", OPTION_NUMBERS},
    {"numberLines", OPTION_NUMBERS},
    {"linenostart", OPTION_FIRST_NUMBER},
    {"startFrom", OPTION_FIRST_NUMBER},
    {"hl_lines", OPTION_MARKED},
    {"title", OPTION_TITLE},
    {"filename", OPTION_TITLE},
    {"name", OPTION_TITLE},
};

static Option option_named(Str name) {
    for (size_t i = 0; i < COUNT_OF(spellings); i++) {
        if (str_equal_ignoring_case(name, str_from(spellings[i].name)))
            return spellings[i].option;
    }
    return OPTION_NONE;
}

static bool is_separator(char c) {
    return ascii_is_space(c) || c == ',' || c == '{' || c == '}';
}

/* Removes and returns what precedes the next separator, or the next byte of `also`. */
static Str take_word(Str *rest, const char *also) {
    size_t end = 0;
    while (end < rest->length && !is_separator(rest->data[end]) &&
           !(rest->data[end] && strchr(also, rest->data[end])))
        end++;
    Str word = str_slice(*rest, 0, end);
    *rest = str_skip(*rest, end);
    return word;
}

static Str take_value(Str *rest) {
    if (str_take_prefix(rest, STR("\"")))
        return str_take_until(rest, '"');
    if (str_take_prefix(rest, STR("'")))
        return str_take_until(rest, '\'');
    if (str_take_prefix(rest, STR("[")))
        return str_take_until(rest, ']');
    return take_word(rest, "");
}

static bool starts_with_digit(Str text) {
    return text.length && ascii_is_digit(text.data[0]);
}

/* A number too large for any block reads as a billion. */
static uint32_t take_number(Str *rest) {
    const uint32_t largest = 1000 * 1000 * 1000;
    uint32_t number = 0;
    for (; starts_with_digit(*rest); *rest = str_skip(*rest, 1))
        number = number >= largest / 10 ? largest : number * 10 + (uint32_t)(rest->data[0] - '0');
    return number;
}

/* Reads numbers and ranges, with anything between them: `1 3-4` or `1,"3-4"`. */
static void mark_lines(BlockOptions *options, Str list) {
    while (list.length) {
        if (!starts_with_digit(list)) {
            list = str_skip(list, 1);
            continue;
        }
        uint32_t from = take_number(&list), to = from;
        list = str_trim_start(list);
        if (str_take_prefix(&list, STR("-"))) {
            list = str_trim_start(list);
            to = starts_with_digit(list) ? take_number(&list) : UINT32_MAX;
        }
        ARRAY_PUSH(&options->marked, from <= to ? (LineRange){from, to} : (LineRange){to, from});
    }
}

static bool means_no(Str value) {
    return str_equal_ignoring_case(value, STR("false")) ||
           str_equal_ignoring_case(value, STR("no")) || str_equal_ignoring_case(value, STR("off"));
}

static void set_option(BlockOptions *options, Option option, Str value) {
    if (option == OPTION_NUMBERS)
        options->numbered = !means_no(value);
    if ((option == OPTION_NUMBERS || option == OPTION_FIRST_NUMBER) && starts_with_digit(value))
        options->first_number = take_number(&value);
    if (option == OPTION_MARKED)
        mark_lines(options, value);
    if (option == OPTION_TITLE)
        options->title = value;
}

static bool is_line_list(Str word) {
    for (size_t i = 0; i < word.length; i++) {
        if (!ascii_is_digit(word.data[i]) && word.data[i] != '-')
            return false;
    }
    return starts_with_digit(word);
}

/* Reads `word`, `.word` or `word=value`. The first word that is nothing else is the language. */
static void read_item(BlockOptions *options, Str *rest, bool is_first) {
    bool is_class = str_take_prefix(rest, STR("."));
    Str word = take_word(rest, "=:"), value = {0};
    Option option = option_named(word);
    Str after = option ? str_trim_start(*rest) : *rest;
    if (str_take_prefix(&after, STR("="))) {
        *rest = option ? str_trim_start(after) : after;
        value = take_value(rest);
    }
    if (option)
        set_option(options, option, value);
    else if (is_line_list(word))
        mark_lines(options, word);
    else if (!options->language.length && (is_first || is_class) &&
             !str_starts_with(word, STR("#")))
        options->language = word;
}

static int compare_ranges(const void *a, const void *b) {
    const LineRange *left = a, *right = b;
    return (left->first > right->first) - (left->first < right->first);
}

BlockOptions block_options_parse(Str info) {
    BlockOptions options = {.first_number = 1};
    bool is_first = true;
    while (info.length) {
        char next = info.data[0];
        if (is_separator(next) || next == ':') {
            info = str_skip(info, 1);
        } else if (next == '"' || next == '\'' || next == '[') {
            (void)take_value(&info);
        } else {
            read_item(&options, &info, is_first);
            is_first = false;
        }
    }
    ARRAY_SORT(&options.marked, compare_ranges);
    return options;
}

void block_options_finish(BlockOptions *options) {
    ARRAY_FINISH(&options->marked);
}
