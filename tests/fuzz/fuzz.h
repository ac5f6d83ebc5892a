/* What a fuzzer defines. The build includes this in each. A fault is a crash or an abort(). */
#pragma once

#include <stddef.h>
#include <stdint.h>

int LLVMFuzzerTestOneInput(const uint8_t *data, size_t size);
