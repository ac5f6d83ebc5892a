#include "base/suggest.h"

enum {
    LONGEST_WORD = 160
};

static size_t smaller(size_t a, size_t b) {
    return a < b ? a : b;
}

/* Insertions, deletions, changes and swaps of neighbours, ignoring case. Gives up past `most`. */
static size_t edit_distance(Str a, Str b, size_t most) {
    size_t rows[3][LONGEST_WORD + 1];
    for (size_t j = 0; j <= b.length; j++)
        rows[0][j] = j;
    for (size_t i = 1; i <= a.length; i++) {
        size_t *row = rows[i % 3], *above = rows[(i + 2) % 3], *two_above = rows[(i + 1) % 3];
        size_t least = row[0] = i;
        for (size_t j = 1; j <= b.length; j++) {
            bool differs = ascii_lower(a.data[i - 1]) != ascii_lower(b.data[j - 1]);
            row[j] = smaller(smaller(above[j], row[j - 1]) + 1, above[j - 1] + differs);
            if (i > 1 && j > 1 && a.data[i - 1] == b.data[j - 2] && a.data[i - 2] == b.data[j - 1])
                row[j] = smaller(row[j], two_above[j - 2] + 1);
            least = smaller(least, row[j]);
        }
        if (least > most)
            return least;
    }
    return rows[a.length % 3][b.length];
}

void suggestion_offer(Suggestion *suggestion, Str candidate) {
    Str word = suggestion->word;
    size_t most = suggestion->best.length ? suggestion->distance : smaller(word.length / 4 + 1, 4);
    if (word.length > LONGEST_WORD || candidate.length > LONGEST_WORD ||
        word.length > candidate.length + most || candidate.length > word.length + most ||
        str_equal(word, candidate))
        return;
    size_t distance = edit_distance(word, candidate, most);
    if (distance > most || distance >= word.length)
        return;
    if (suggestion->best.length && distance == most && str_compare(candidate, suggestion->best) > 0)
        return;
    suggestion->best = candidate;
    suggestion->distance = distance;
}
