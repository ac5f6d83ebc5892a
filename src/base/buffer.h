/* Bytes on the heap that grow as they are appended to. The zero value is empty. To reuse a buffer
 * or drop its end, lower `length`. */
#pragma once

#include <stdarg.h>

#include "base/str.h"

typedef struct {
    char *data;
    size_t length, capacity;
} Buffer;

void buffer_finish(Buffer *buffer);
void buffer_grow(Buffer *buffer, size_t more);

/* Makes room for `more` bytes and a NUL, and returns where they go. The caller raises `length`. */
static inline char *buffer_reserve(Buffer *buffer, size_t more) {
    if (!buffer->data || more >= buffer->capacity - buffer->length)
        buffer_grow(buffer, more);
    return buffer->data + buffer->length;
}

/* `text` must not point into the buffer. */
static inline void buffer_append(Buffer *buffer, Str text) {
    if (text.length == 0)
        return;
    memcpy(buffer_reserve(buffer, text.length), text.data, text.length);
    buffer->length += text.length;
}

static inline void buffer_append_byte(Buffer *buffer, char byte) {
    *buffer_reserve(buffer, 1) = byte;
    buffer->length++;
}

void buffer_append_integer(Buffer *buffer, int64_t number);
void buffer_append_repeated(Buffer *buffer, char byte, size_t count);
void buffer_format(Buffer *buffer, const char *format, ...) PRINTF_LIKE(2);
void buffer_format_list(Buffer *buffer, const char *format, va_list arguments)
    __attribute__((format(printf, 2, 0)));

/* These borrow, until the buffer next changes. */
static inline Str buffer_str(const Buffer *buffer) {
    return (Str){buffer->data, buffer->length};
}

static inline char *buffer_terminated(Buffer *buffer) {
    *buffer_reserve(buffer, 0) = '\0';
    return buffer->data;
}
