/* Tells one build of Quoin from another, so that a new one does not trust an old one's state. */
#pragma once

#include "base/hash.h"

/* It changes with the program and with any library that it has loaded, and not with where or when
 * they were installed. */
Hash identity_of_program(void);
