/* Brings planned outputs up to date, on all threads. An output is made again only if its recipe or
 * something that it read has changed, or the destination no longer holds it. */
#pragma once

#include "build/run.h"

void producers_create(Run *run);
void producers_destroy(Run *run);

/* Does only the jobs of the few pages that were edited since the last snapshot. Gives those that
 * came out differently, or NULL if none did. */
Snapshot *produce_edited(Run *run);

/* Does the plan's jobs, and empties that list. */
void produce_jobs(Run *run);

/* Tries again the outputs that had an old one in their way. */
void produce_blocked(Run *run);
