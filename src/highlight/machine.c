#include "highlight/machine.h"

#include "base/limits.h"
#include "base/unicode.h"
#include "highlight/match.h"

/* Text, and its tokens, which start out plain. */
typedef struct {
    Str text;
    Token *tokens;
} Canvas;

static void paint_language(Machine *machine, unsigned index, uint32_t moves, Canvas canvas);

static void fill(Token *tokens, size_t count, Token token) {
    for (size_t i = 0; i < count; i++)
        tokens[i] = token;
}

static Canvas canvas_part(Canvas canvas, Capture part) {
    return (Canvas){str_slice(canvas.text, part.start, part.end), canvas.tokens + part.start};
}

static void paint_action(Machine *machine, const Action *action, Canvas part) {
    if (action->kind == ACTION_LANGUAGE) {
        paint_language(machine, action->argument, action->moves, part);
    } else if (action->kind == ACTION_TOKEN) {
        Token token = action->token;
        if (action->argument)
            token = (Token)word_table_find(action->argument, part.text, token);
        fill(part.tokens, part.text.length, token);
    }
}

static void paint_named(Machine *machine, const Action *action, Canvas part, Str name) {
    unsigned language = language_find(name);
    if (language == LANGUAGE_PLAIN)
        fill(part.tokens, part.text.length, action->token);
    else
        paint_language(machine, language, 0, part);
}

static void paint_groups(Machine *machine, const Rule *rule, Canvas canvas, const Capture *found) {
    /* A group in another language runs more matches, which overwrite `found`. */
    ArenaMark mark = arena_mark(&machine->scratch);
    const Capture *groups =
        arena_duplicate(&machine->scratch, found, (rule->group_count + 1U) * sizeof *found);
    for (size_t i = 1; i <= rule->group_count; i++) {
        const Action *action = &highlight_actions[rule->actions + i - 1];
        if (groups[i].start == groups[i].end)
            continue;
        Canvas part = canvas_part(canvas, groups[i]);
        machine->work -= (int64_t)part.text.length;
        if (action->kind != ACTION_NAMED) {
            paint_action(machine, action, part);
            continue;
        }
        Capture name = groups[action->argument];
        paint_named(machine, action, part,
                    name.start == name.end ? STR("") : canvas_part(canvas, name).text);
    }
    arena_rewind(&machine->scratch, mark);
}

/* The running language's states start at `base`, and the first of them is never popped. */
static void make_moves(Machine *machine, size_t base, uint32_t moves) {
    for (const uint16_t *move = &highlight_moves[moves]; *move != MOVE_END; move++) {
        size_t count = machine->stack.count;
        if (*move == MOVE_POP)
            machine->stack.count -= count > base + 1;
        else if (*move == MOVE_REPEAT)
            ARRAY_PUSH(&machine->stack, machine->stack.items[count - 1]);
        else
            ARRAY_PUSH(&machine->stack, (uint16_t)(*move - MOVE_PUSH));
    }
    if (machine->stack.count > LIMIT_HIGHLIGHT_STATES)
        machine->work = -1;
}

static const Dispatch *current_rules(Machine *machine, const Language *language) {
    uint16_t state = machine->stack.items[machine->stack.count - 1];
    return dispatch_get(machine->dispatch, language->first_state + state);
}

static void paint_by_rules(Machine *machine, const Language *language, uint32_t moves,
                           Canvas canvas) {
    size_t base = machine->stack.count, at = 0;
    make_moves(machine, base, moves ? moves : language->moves);
    const Dispatch *rules = current_rules(machine, language);
    while (at < canvas.text.length && machine->work >= 0) {
        Match match = match_first_rule(rules, machine->matcher, canvas.text, at, &machine->work);
        if (match.rule) {
            if (match.rule->group_count)
                paint_groups(machine, match.rule, canvas, match.groups);
            else
                paint_action(machine, &highlight_actions[match.rule->actions],
                             canvas_part(canvas, (Capture){at, match.end}));
            at = match.end;
            if (!match.rule->moves)
                continue;
            make_moves(machine, base, match.rule->moves);
            rules = current_rules(machine, language);
        } else if (canvas.text.data[at] == '\n') {
            /* As in Pygments, a line's end that no rule expects leads back to the root. */
            machine->stack.count = base;
            ARRAY_PUSH(&machine->stack, 0);
            rules = current_rules(machine, language);
            at++;
        } else {
            do
                canvas.tokens[at++] = highlight_summary.error;
            while (at < canvas.text.length && utf8_is_continuation(canvas.text.data[at]));
        }
    }
    machine->stack.count = base;
}

static void paint_mixture(Machine *machine, const Language *language, Canvas canvas) {
    paint_language(machine, language->inner, 0, canvas);
    ArenaMark mark = arena_mark(&machine->scratch);
    char *joined = arena_allocate(&machine->scratch, canvas.text.length);
    size_t length = 0;
    for (size_t i = 0; i < canvas.text.length; i++) {
        if (canvas.tokens[i] == language->gap)
            joined[length++] = canvas.text.data[i];
    }
    Token *tokens = arena_zeroed(&machine->scratch, length + 1, sizeof *tokens);
    paint_language(machine, language->outer, 0, (Canvas){{joined, length}, tokens});
    for (size_t i = 0; i < canvas.text.length; i++) {
        if (canvas.tokens[i] == language->gap)
            canvas.tokens[i] = *tokens++;
    }
    arena_rewind(&machine->scratch, mark);
}

/* Begins with `moves`, or for 0 as the language usually does. */
static void paint_language(Machine *machine, unsigned index, uint32_t moves, Canvas canvas) {
    if (machine->depth == LIMIT_HIGHLIGHT_NESTING)
        machine->work = -1;
    if (index == LANGUAGE_PLAIN || machine->work < 0)
        return;
    const Language *language = &highlight_languages[index];
    machine->depth++;
    if (language->inner)
        paint_mixture(machine, language, canvas);
    else
        paint_by_rules(machine, language, moves, canvas);
    machine->depth--;
}

const Token *machine_paint(Machine *machine, unsigned language, Str code) {
    if (language == LANGUAGE_PLAIN || !code.length || code.length > LIMIT_HIGHLIGHT_SIZE)
        return NULL;
    /* PCRE2 is told not to check, and could read out of bounds in text that is not UTF-8. */
    if (utf8_valid_prefix(code) != code.length)
        return NULL;
    arena_rewind(&machine->scratch, (ArenaMark){0});
    /* Rules expect the last line to end like any other. */
    if (!str_ends_with(code, STR("\n")))
        code = ARENA_CONCAT(&machine->scratch, code, STR("\n"));
    Canvas canvas = {code, arena_zeroed(&machine->scratch, code.length, sizeof(Token))};
    /* A short block can hold one costly line, with no cheap ones to make up for it. */
    const int64_t allowance = 500;
    machine->work = ((int64_t)code.length + allowance) * LIMIT_HIGHLIGHT_WORK;
    paint_language(machine, language, 0, canvas);
    return machine->work < 0 ? NULL : canvas.tokens;
}

void machine_init(Machine *machine, DispatchCache *dispatch, RegexCache *regexes) {
    *machine = (Machine){.dispatch = dispatch, .matcher = regex_matcher_create(regexes)};
}

void machine_finish(Machine *machine) {
    regex_matcher_destroy(machine->matcher);
    arena_finish(&machine->scratch);
    ARRAY_FINISH(&machine->stack);
}
