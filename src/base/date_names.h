/* The names of months and days, compiled in so that they are the same on every machine. */
#pragma once

#include "base/str.h"

typedef enum {
    NAMES_MONTHS,         /* standing alone: "март" */
    NAMES_MONTHS_IN_DATE, /* beside a day: "марта" */
    NAMES_SHORT_MONTHS,
    NAMES_SHORT_MONTHS_IN_DATE,
    NAMES_DAYS, /* from Monday */
    NAMES_SHORT_DAYS,
    NAMES_KIND_COUNT,
} NamesKind;

/* The name at `index`, from 0, in a language such as "fr" or "pt-BR", or else in English. */
Str date_name(Str language, NamesKind kind, int index);

enum {
    DATE_WORD_UNKNOWN = 0,
    DATE_WORD_WEEKDAY = -1,
    DATE_WORD_AMBIGUOUS = -2, /* languages disagree about which month it is */
};

/* The month from 1 to 12 that `word` names in any language, or one of the above. */
int date_word_meaning(Str word);
