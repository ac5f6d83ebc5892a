#include "search/vocabulary.h"

#include "base/unicode.h"
#include "search/plain.h"
#include "search/words.h"

void vocabulary_finish(Vocabulary *vocabulary) {
    word_table_finish(&vocabulary->words);
    ARRAY_FINISH(&vocabulary->entries);
}

/* The last `mark_size` bytes of the word play no part in choosing its bucket. The entry is valid
 * until the next word is counted. */
static inline VocabularyEntry *count_word(Vocabulary *vocabulary, Str word, size_t mark_size) {
    uint32_t number = word_table_add(&vocabulary->words, word);
    if (number == vocabulary->entries.count)
        ARRAY_PUSH(
            &vocabulary->entries,
            (VocabularyEntry){.bucket = word_bucket(str_slice(word, 0, word.length - mark_size))});
    VocabularyEntry *entry = &vocabulary->entries.items[number];
    entry->count++;
    return entry;
}

static void raise_field(VocabularyEntry *entry, Field field) {
    if (entry->field < field)
        entry->field = field;
}

/* Adds the first `size` bytes of a word, unless that is all of it. */
static void add_prefix(Vocabulary *vocabulary, Str word, size_t size, Field field) {
    if (size == word.length)
        return;
    char prefix[WORD_SIZE] = {0};
    memcpy(prefix, word.data, size);
    prefix[size] = PREFIX_MARK;
    raise_field(count_word(vocabulary, (Str){prefix, size + 1}, 1), field);
}

static void add_text_word(void *context, const Word *word) {
    VocabularyEntry *entry = count_word(context, word->folded, 0);
    if (entry->first.data)
        return;
    entry->first = word->source;
    add_prefix(context, word->folded, word_stem(word->folded).length, FIELD_TEXT);
}

static void add_prominent_word(void *context, const Word *word) {
    Vocabulary *vocabulary = context;
    raise_field(count_word(vocabulary, word->folded, 0), vocabulary->field);
    vocabulary->title_words += vocabulary->field == FIELD_TITLE;
    add_prefix(vocabulary, word->folded, word_stem(word->folded).length, vocabulary->field);
    for (size_t length = 1; word->is_spaced && length <= PREFIX_LENGTH; length++)
        add_prefix(vocabulary, word->folded, utf8_offset(word->folded, length), vocabulary->field);
}

void vocabulary_read(Vocabulary *vocabulary, Str title, Str lines) {
    word_table_clear(&vocabulary->words);
    vocabulary->entries.count = vocabulary->title_words = 0;

    vocabulary->field = FIELD_TITLE;
    words_visit(title, add_prominent_word, vocabulary);
    vocabulary->field = FIELD_HEADING;
    while (lines.length) {
        PlainSection section = plain_take_section(&lines);
        words_visit(section.heading, add_prominent_word, vocabulary);
        words_visit(section.text, add_text_word, vocabulary);
    }
}
