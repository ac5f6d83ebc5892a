/* Cloning, for `quoin theme add`. */
#pragma once

#include "base/diagnostic.h"

/* Clones the default branch of `url`, which may be a local path, into `folder`, which must be
 * absent or empty. A failure leaves no part of the clone behind. */
bool git_clone_into(const char *url, const char *folder, Diagnostic *error);
