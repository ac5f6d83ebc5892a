/* What a page's front matter means: its title, dates, terms and place in the output. */
#pragma once

#include "site/page.h"
#include "site/settings.h"

/* What one thread has to say about the pages that it read. */
typedef struct {
    Diagnostics diagnostics;
    /* Keys that other generators use differently get one warning for the whole site. */
    size_t foreign_pages;
    const Page *first_foreign;
    const Node *first_foreign_key;
    Str first_foreign_path;
} FrontNotes;

/* Fills in a page that has its head, kind, name, language and cascade. After an error in the keys
 * that decide whether or where it is published, the page is left out. */
void front_apply(Arena *arena, const Settings *settings, Page *page, FrontNotes *notes);

/* Moves the messages of all threads into `diagnostics`. */
void front_notes_report(FrontNotes *notes, size_t count, Diagnostics *diagnostics);
