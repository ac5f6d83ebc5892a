/* Values as keys of dicts. They must have passed value_check_key, which bounds their depth. */
#pragma once

#include "value/value.h"

Hash key_hash(Value key);
bool key_equal(Value a, Value b);

enum {
    UNORDERED = 2
};

/* Orders two numbers exactly: -1, 0, 1, or UNORDERED if either is not a number. */
int number_order(Value a, Value b);
