/* A running `for` tag, which is also the object that templates call `loop`. */
#pragma once

#include "template/run/machine.h"
#include "value/iterate.h"

typedef struct Loop Loop;

typedef struct {
    Object object;
    Loop *loop;
} LoopMethod;

struct Loop {
    Printer printer;
    Iterator iterator;
    Value item, previous;
    int64_t index;  /* of `item`, from 1 */
    int64_t length; /* or -1 until it is asked for */
    int64_t depth;  /* from 0 */
    Frame *frame;
    const Routine *test;
    /* Items that passed the test while looking ahead; those from `waiting` on are yet to come. */
    List ahead;
    uint32_t waiting;
    Value first_ahead; /* the room that `ahead` starts with */
    const List *last_changed;
    LoopMethod cycle, changed;
    bool is_simple; /* has no test, has not looked ahead, and is not exhausted */
    bool is_exhausted, is_testing, is_recursive, is_kept;
};

/* Call it before a loop is handed to a template as a value. */
static inline void loop_keep(Loop *loop) {
    loop->is_kept = true;
    machine_keep(loop->frame->machine);
}

/* Gives the next item of any loop; the VM has a shorter way for simple ones. */
bool loop_fetch(Loop *loop, Value *item, bool *found);
