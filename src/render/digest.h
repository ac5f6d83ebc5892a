/* Hashes of what a render was told. */
#pragma once

#include "render/renderer.h"

/* Two answers to a key have one hash only if no template could tell them apart without reading
 * something more. A page counts by which page it is. */
Hash digest_answer(Worker *worker, Key key, Value value);
