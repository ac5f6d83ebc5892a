/* What a static host would say that a file is. */
#pragma once

#include "base/str.h"

#define MEDIA_TYPE_HTML "text/html; charset=utf-8"
#define MEDIA_TYPE_TEXT "text/plain; charset=utf-8"

/* A value for Content-Type, from the path's extension. */
const char *media_type_of(Str path);
