/* Gathers the texts of templates into a gettext `.pot` file. The zero value is empty. */
#pragma once

#include "base/map.h"
#include "template/template.h"

typedef struct PotEntry PotEntry;

typedef struct {
    Arena arena;
    Map by_key;
    ARRAY(PotEntry *) entries; /* in the order in which they were first met */
} Pot;

void pot_finish(Pot *pot);

/* Copies the message. Those with the same context and singular become one entry. */
void pot_add(Pot *pot, Str path, const TemplateMessage *message);

/* Appends the file. It holds no date, so the same templates give the same bytes. */
void pot_write(Buffer *out, const Pot *pot, Str project);
