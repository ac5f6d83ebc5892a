/* The folder `themes`, compiled into the binary. Paths start with a theme's name. */
#pragma once

#include "base/embedded.h"

extern const EmbeddedFolder builtin_themes;
