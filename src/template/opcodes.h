/* The instructions. This one list yields the enum, the handlers' declarations and the dispatch.
 *
 * A routine has temporaries, for the parts of expressions, and slots, for variables. An instruction
 * finds its operands in consecutive temporaries, called a, b and so on below, and leaves its result
 * in the first. Other words name fields of Instruction. No temporary outlives its statement. */
#pragma once

/* Those that ordinary pages spend their time in, and that the dispatch loop inlines. */
#define HOT_OPCODES(X)                                                                             \
    X(TEXT, text)                 /* prints value */                                               \
    X(OUTPUT, output)             /* prints a, escaped as mode says */                             \
    X(CONSTANT, constant)         /* a = value */                                                  \
    X(LOAD, load)                 /* a = slot, of the frame that is hops out */                    \
    X(STORE, store)               /* slot = a */                                                   \
    X(CLEAR, clear)               /* empties slot, to the SlotState in mode */                     \
    X(ATTRIBUTE, attribute)       /* a = a.name */                                                 \
    X(COMPARE, compare)           /* a = a mode b */                                               \
    X(ADD, add)                   /* a = a + b */                                                  \
    X(SUBTRACT, subtract)         /* a = a - b */                                                  \
    X(MODULO, modulo)             /* a = a % b */                                                  \
    X(NOT, invert)                /* a = not a */                                                  \
    X(JUMP, jump)                 /* goes on at jump */                                            \
    X(BRANCH, branch)             /* jumps if the truth of a is mode */                            \
    X(SKIP_DEFAULT, skip_default) /* jumps if an argument was given for slot */                    \
    X(APPLY, apply)               /* a = call's filter or test of a, b... */                       \
    X(NEXT, next)                 /* a = the next item of the loop in slot, and jumps if any */    \
    X(RETURN, finish)             /* ends the routine */

#define COLD_OPCODES(X)                                                                            \
    /* operation.c */                                                                              \
    X(ITEM, item)               /* a = a[b] */                                                     \
    X(SLICE, slice)             /* a = a[b:c:d] */                                                 \
    X(ARITHMETIC, arithmetic)   /* a = a mode b, or mode a */                                      \
    X(CONTAINS, contains)       /* a = whether `a in b` is mode */                                 \
    X(COPY, copy)               /* a = temporary number count */                                   \
    X(CONCATENATE, concatenate) /* a = a ~ b..., of count; escaped as mode says */                 \
    X(SEQUENCE, sequence)       /* a = count items, as the ValueKind in mode */                    \
    X(DICT, dict)               /* a = count pairs */                                              \
    X(UNPACK, unpack)           /* a, b... = the count items of a */                               \
    /* output.c */                                                                                 \
    X(WRITE, write)           /* prints a, which must be a string, as it is */                     \
    X(CAPTURE, capture)       /* slot = the length of the output */                                \
    X(TAKE, take)             /* a = what was printed since; markup if mode escapes */             \
    X(TRUST, trust)           /* a = a as markup, if autoescape is on */                           \
    X(AUTOESCAPE, autoescape) /* swaps the setting with a */                                       \
    X(YIELD, yield)           /* makes a the routine's result */                                   \
    /* context.c */                                                                                \
    X(ALIAS, alias)   /* slot = slot number count, of the frame that is hops out */                \
    X(BIND, bind)     /* slot = what a child template set it to, if one did */                     \
    X(EXPORT, export) /* makes a the context's name; mode if it was imported */                    \
    /* namespace.c */                                                                              \
    X(SET_MEMBER, set_member) /* b.name = a */                                                     \
    /* call.c */                                                                                   \
    X(CALL, call)                   /* a = a(b...) */                                              \
    X(CALL_METHOD, call_method)     /* a = a.name(b...), with the name in call */                  \
    X(APPLY_GENERAL, apply_general) /* as APPLY, but may spread or have no function */             \
    /* macro.c */                                                                                  \
    X(MACRO, macro)               /* a = routine, closed over this frame */                        \
    X(END_DEFAULTS, end_defaults) /* returns if only the defaults were wanted */                   \
    /* loop.c */                                                                                   \
    X(LOOP, loop)             /* slot = a loop over a, with routine as its `if` */                 \
    X(LOOP_FIELD, loop_field) /* a = the LoopField in mode, of the loop in slot, hops out */       \
    X(RECURSIVE, recursive)   /* runs routine, a recursive loop, over a */                         \
    /* inherit.c */                                                                                \
    X(EXTENDS, extends)             /* makes the template named a this one's parent */             \
    X(SKIP_IN_CHILD, skip_in_child) /* jumps if this template has a parent by now */               \
    X(PARENT, parent)               /* runs the parent, if there is one */                         \
    X(BLOCK, block)                 /* runs the block that overrides routine */                    \
    X(SELF, self)                   /* a = self */                                                 \
    X(SUPER, super)                 /* a = super */                                                \
    /* import.c */                                                                                 \
    X(INCLUDE, include) /* runs the template named a, which sees scope if any */                   \
    X(IMPORT, import)   /* a = the module named a, which sees scope if any */                      \
    X(FROM, from)       /* b = what module a exports as name */                                    \
    /* reflect.c */                                                                                \
    X(SHARE, share) /* lets `eval` see scope */                                                    \
    X(DEBUG, debug) /* a = a description of what scope can see */

typedef enum __attribute__((packed)) {
#define X(NAME, name) OP_##NAME,
    HOT_OPCODES(X) COLD_OPCODES(X)
#undef X
} Opcode;
