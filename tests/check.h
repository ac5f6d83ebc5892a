/* cmocka with the headers that it needs before it, and an assertion for slices. */
#pragma once

#include <setjmp.h>
#include <stdarg.h>
#include <stddef.h>
#include <stdint.h>

#include <cmocka.h>

#include "base/str.h"

/* Declares a test that has no use for cmocka's state. */
#define TEST(name) static void name(void **state __attribute__((unused)))

#define assert_str(actual, expected)                                                               \
    do {                                                                                           \
        Str got_ = (actual);                                                                       \
        const char *wanted_ = (expected);                                                          \
        if (!str_is(got_, wanted_))                                                                \
            fail_msg("got \"%.*s\", wanted \"%s\"", STR_ARG(got_), wanted_);                       \
    } while (0)
