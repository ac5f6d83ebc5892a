/* A build's report, as people and as programs read it. Each function appends. */
#pragma once

#include "build/build.h"

/* "Built 12 pages into public in 8 ms (3 files written).", and what was left out. */
void report_summary(Buffer *out, const BuildOptions *options, const BuildReport *report, bool ok);

/* One JSON object and a newline. */
void report_json(Buffer *out, const BuildReport *report, bool ok);
