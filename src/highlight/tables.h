/* The layout of the tables that generate/ writes from the installed Pygments. They hold indices
 * and no pointers, so they need no relocation and cost nothing until they are read.
 *
 * A language is a stack of states. A state is a list of rules, and the first rule whose pattern
 * matches gives its text a kind of token and may move to other states. */
#pragma once

#include "base/str.h"

/* A kind of token, as an index into highlight_tags. */
typedef uint8_t Token;

enum {
    TOKEN_PLAIN = 0,
    LANGUAGE_PLAIN = 0,
    /* No word in a table is longer. */
    WORD_LONGEST = 64,
};

/* `<span class="k">`, padded so that it can be copied in one move. Empty for plain text. */
typedef struct {
    char text[23];
    uint8_t length;
} Tag;

typedef struct {
    uint32_t bits[8];
} ByteSet;

static inline bool byte_set_has(const ByteSet *set, char byte) {
    return set->bits[(unsigned char)byte >> 5] >> (byte & 31) & 1;
}

/* A hash table from words to numbers. Its slots hold 0 or the offset in highlight_text of a
 * record: the word's length, two bytes of value, and the word. Table 0 stands for none. */
typedef struct {
    uint32_t first_slot, slot_count;
    bool ignores_case;
} WordTable;

/* How a pattern can be matched in ASCII text without PCRE2. */
typedef enum {
    SHORTCUT_NONE,
    SHORTCUT_EMPTY,    /* always matches, and takes nothing */
    SHORTCUT_RUN,      /* one byte of `first`, then any number of the set `argument` */
    SHORTCUT_LITERAL,  /* the string at offset `argument` */
    SHORTCUT_KEYWORDS, /* at a word, matches only if that is in the table `argument` */
} Shortcut;

/* The values in a table of keywords. */
enum {
    KEYWORD_POSSIBLE = 1, /* PCRE2 decides */
    KEYWORD_CERTAIN,      /* the match is this word */
    KEYWORD_IF_BOUNDARY,  /* the same, unless it is the end of a longer word */
};

typedef struct {
    uint32_t source; /* an offset in highlight_text */
    uint32_t argument;
    uint16_t first, second; /* the sets that the next two bytes are in wherever it matches */
    uint8_t shortcut;
    bool starts_line;
} Pattern;

typedef enum {
    ACTION_SKIP,
    ACTION_TOKEN,    /* `token`, unless the text is in the word table `argument`, which says */
    ACTION_LANGUAGE, /* the text is in the language `argument`, begun with `moves` */
    ACTION_NAMED,    /* the text is in the language that group `argument` names, else `token` */
} ActionKind;

typedef struct {
    uint8_t kind;
    Token token;
    uint16_t argument;
    uint32_t moves;
} Action;

/* A list of moves ends in MOVE_END. The one at index 0 is empty. */
enum {
    MOVE_END,
    MOVE_POP,
    MOVE_REPEAT, /* pushes the current state again */
    MOVE_PUSH,   /* MOVE_PUSH + n pushes the language's state n; its root is 0 */
};

typedef struct {
    uint16_t pattern;
    uint16_t group_count; /* one action for each group or, if 0, one for the whole match */
    uint32_t actions, moves;
} Rule;

typedef struct {
    uint32_t first_rule, rule_count; /* a part of highlight_state_rules */
} State;

/* Either states and the moves that begin it, or a mixture such as Jinja in HTML: `inner` reads
 * the text, and all that it calls `gap` is joined and read by `outer`. */
typedef struct {
    uint32_t first_state, moves;
    uint16_t inner, outer;
    Token gap;
} Language;

typedef struct {
    uint32_t language_count, state_count, pattern_count;
    uint32_t most_groups;
    uint32_t stylesheet; /* an offset in highlight_text */
    uint16_t names;      /* the word table of languages */
    Token error;         /* for text that no rule matches */
} TableSummary;

extern const TableSummary highlight_summary;
extern const char highlight_text[];
extern const Tag highlight_tags[];
extern const ByteSet highlight_byte_sets[];
extern const WordTable highlight_word_tables[];
extern const uint32_t highlight_word_slots[];
extern const Pattern highlight_patterns[];
extern const Action highlight_actions[];
extern const uint16_t highlight_moves[];
extern const Rule highlight_rules[];
extern const uint16_t highlight_state_rules[];
extern const State highlight_states[];
extern const Language highlight_languages[];

/* The same as word_hash in generate/tables.py. It is blind to the case of letters. */
static inline uint32_t word_hash_add(uint32_t hash, char byte) {
    return (hash ^ ((unsigned char)byte | 0x20U)) * 0x9E3779B1U;
}

/* The word's value, or `absent`. */
unsigned word_table_find(unsigned table, Str word, unsigned absent);
unsigned word_table_find_hashed(unsigned table, Str word, uint32_t hash, unsigned absent);

/* Takes a name or a file extension, in any case. LANGUAGE_PLAIN if it is unknown. */
static inline unsigned language_find(Str name) {
    return word_table_find(highlight_summary.names, name, LANGUAGE_PLAIN);
}
