/* Pages, the site, its lists and its data as templates' values. None of them holds what it shows:
 * each attribute and item is asked of the render's reader, which is `eval->host`. */
#pragma once

#include "render/reader.h"

/* The types of a Subject. */
extern const ObjectType page_type, site_type;

Value view_of_data(Eval *eval);
