#include "value/object.h"

const char *value_type_name(Value value) {
    switch (value.kind) {
    case VALUE_UNDEFINED: return "undefined value";
    case VALUE_NONE: return "none";
    case VALUE_BOOL: return "boolean";
    case VALUE_INTEGER: return "integer";
    case VALUE_FLOAT: return "float";
    case VALUE_STRING:
    case VALUE_MARKUP: return "string";
    case VALUE_LIST: return "list";
    case VALUE_TUPLE: return "tuple";
    case VALUE_DICT: return "dict";
    case VALUE_DATE: return "date";
    default: return value.object->type->name;
    }
}

const char *value_describe(Eval *eval, Value value) {
    const char *name = value_type_name(value);
    if (value.kind == VALUE_NONE)
        return name;
    return arena_format(eval->arena, "%s %s", ascii_is_one_of(name[0], "aeiou") ? "an" : "a", name)
        .data;
}
