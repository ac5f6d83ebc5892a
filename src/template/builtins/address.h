/* Recognises the words that `urlize` makes into links. Each takes linear time. */
#pragma once

#include "base/str.h"

/* "https://example.org/a", "www.example.org" or "example.org". */
bool address_is_web(Str word);
bool address_is_email(Str word);
/* "tel:" or "ftp://" */
bool address_is_scheme(Str word);
