/* The answers to what renders ask. An answer depends on the site and the key alone, never on who
 * asks, and any key may be put to any subject: one that makes no sense is undefined. */
#pragma once

#include "render/renderer.h"

typedef struct {
    Worker *worker;
    Arena *arena; /* for the answer */
    Subject *subject;
    Key key;
    Diagnostic *error; /* left empty by a failure that is reported elsewhere */
} Question;

bool facts_get(const Question *question, Value *out);

/* The two halves of facts_get, and what they share. */
bool page_facts_get(const Question *question, Value *out);
bool site_facts_get(const Question *question, Value *out);

/* Undefined for NULL. */
Value facts_page(const Question *question, const Page *page);
Value facts_pages(const Question *question, Pages pages);
/* The length or one block of a list, as the key's index asks. */
Value facts_list_piece(const Question *question, const Pages *pages);
Value facts_feed_links(const Question *question, const Page *owner);
Value facts_author_names(const Question *question, const Node *authors);
