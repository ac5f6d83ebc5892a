#include "value/eval.h"

void eval_finish(Eval *eval) {
    buffer_finish(&eval->scratch);
}

static bool fail_memory(Eval *eval) {
    return diagnostic_fail_limit(eval->error,
                                 "this render needs more memory than the limit of %d MiB",
                                 LIMIT_RENDER_MEMORY >> 20);
}

static bool fail_size(Eval *eval) {
    return diagnostic_fail_limit(eval->error, "this text would be longer than the limit of %d MiB",
                                 LIMIT_OUTPUT_SIZE >> 20);
}

void eval_report_exhausted(Eval *eval) {
    if (eval->steps_left >= 0) {
        fail_memory(eval);
        return;
    }
    diagnostic_set(eval->error, "this render takes more than the limit of %d million steps",
                   LIMIT_RENDER_STEPS / 1000000);
    eval->error->is_limit = true;
}

bool eval_afford_items(Eval *eval, size_t count) {
    if (count > LIMIT_RENDER_MEMORY / sizeof(Value) ||
        eval->arena->reserved + count * sizeof(Value) > LIMIT_RENDER_MEMORY)
        return fail_memory(eval);
    return eval_charge(eval, count);
}

bool eval_afford_text(Eval *eval, size_t length) {
    if (length > LIMIT_OUTPUT_SIZE)
        return fail_size(eval);
    if (eval->arena->reserved + length > LIMIT_RENDER_MEMORY)
        return fail_memory(eval);
    return eval_charge(eval, 1 + length / BYTES_PER_STEP);
}

bool eval_descend(Eval *eval) {
    if (eval->depth >= LIMIT_VALUE_NESTING)
        return diagnostic_fail_limit(
            eval->error, "this value holds itself, or is nested deeper than the limit of %d",
            LIMIT_VALUE_NESTING);
    if (!eval_charge(eval, 1))
        return false;
    eval->depth++;
    return true;
}

bool eval_text_take(Eval *eval, size_t start, ValueKind kind, Value *out) {
    size_t length = eval->scratch.length - start;
    eval->scratch.length = start;
    if (!eval_afford_text(eval, length))
        return false;
    const char *text = "";
    if (length)
        text = arena_duplicate(eval->arena, eval->scratch.data + start, length);
    *out = value_text(kind, (Str){text, length});
    return true;
}

bool eval_check_room(Eval *eval, const Buffer *buffer, size_t more) {
    if (more > LIMIT_OUTPUT_SIZE || buffer->length + more > LIMIT_OUTPUT_SIZE)
        return fail_size(eval);
    return true;
}

bool eval_text_append(Eval *eval, Str text) {
    if (!eval_check_room(eval, &eval->scratch, text.length))
        return false;
    buffer_append(&eval->scratch, text);
    return eval_charge(eval, 1 + text.length / BYTES_PER_STEP);
}

bool eval_text_repeat(Eval *eval, Str text, int64_t count) {
    if (count <= 0 || text.length == 0)
        return true;
    size_t total = count > LIMIT_OUTPUT_SIZE ? SIZE_MAX : text.length * (size_t)count;
    if (!eval_check_room(eval, &eval->scratch, total) || !eval_charge(eval, total / BYTES_PER_STEP))
        return false;
    char *to = memcpy(buffer_reserve(&eval->scratch, total), text.data, text.length);
    for (size_t done = text.length; done < total; done *= 2)
        memcpy(to + done, to, done < total - done ? done : total - done);
    eval->scratch.length += total;
    return true;
}
