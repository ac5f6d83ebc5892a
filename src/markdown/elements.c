#include "markdown/elements.h"

enum {
    BLOCK = ELEMENT_BLOCK,
    VERBATIM = ELEMENT_VERBATIM,
    CODE = ELEMENT_CODE,
    VOID = ELEMENT_VOID,
    NAME_SIZE = 11,
};

typedef struct {
    char name[NAME_SIZE];
    unsigned char traits;
} Element;

/* Sorted by name. */
/* clang-format off */
static const Element elements[] = {
    {"address", BLOCK}, {"area", VOID}, {"article", BLOCK}, {"aside", BLOCK},
    {"base", BLOCK | VOID}, {"basefont", BLOCK}, {"blockquote", BLOCK}, {"body", BLOCK},
    {"br", VOID}, {"caption", BLOCK}, {"center", BLOCK}, {"code", CODE}, {"col", BLOCK | VOID},
    {"colgroup", BLOCK}, {"dd", BLOCK}, {"details", BLOCK}, {"dialog", BLOCK}, {"dir", BLOCK},
    {"div", BLOCK}, {"dl", BLOCK}, {"dt", BLOCK}, {"embed", VOID}, {"fieldset", BLOCK},
    {"figcaption", BLOCK}, {"figure", BLOCK}, {"footer", BLOCK}, {"form", BLOCK}, {"frame", BLOCK},
    {"frameset", BLOCK}, {"h1", BLOCK}, {"h2", BLOCK}, {"h3", BLOCK}, {"h4", BLOCK}, {"h5", BLOCK},
    {"h6", BLOCK}, {"head", BLOCK}, {"header", BLOCK}, {"hr", BLOCK | VOID}, {"html", BLOCK},
    {"iframe", BLOCK}, {"img", VOID}, {"input", VOID}, {"kbd", CODE}, {"legend", BLOCK},
    {"li", BLOCK}, {"link", BLOCK | VOID}, {"main", BLOCK}, {"menu", BLOCK}, {"menuitem", BLOCK},
    {"meta", VOID}, {"nav", BLOCK}, {"noframes", BLOCK}, {"ol", BLOCK}, {"optgroup", BLOCK},
    {"option", BLOCK}, {"p", BLOCK}, {"param", BLOCK | VOID}, {"pre", BLOCK | VERBATIM | CODE},
    {"samp", CODE}, {"script", BLOCK | VERBATIM | CODE}, {"search", BLOCK}, {"section", BLOCK},
    {"source", VOID}, {"style", BLOCK | VERBATIM | CODE}, {"summary", BLOCK}, {"table", BLOCK},
    {"tbody", BLOCK}, {"td", BLOCK}, {"textarea", VERBATIM | CODE}, {"tfoot", BLOCK}, {"th", BLOCK},
    {"thead", BLOCK}, {"title", BLOCK}, {"tr", BLOCK}, {"track", BLOCK | VOID}, {"ul", BLOCK},
    {"wbr", VOID},
};
/* clang-format on */

/* The first eight letters, which tell the names apart, as a number that sorts as they do. */
static uint64_t sort_key(const char *name) {
    uint64_t key;
    memcpy(&key, name, sizeof key);
    return __BYTE_ORDER__ == __ORDER_LITTLE_ENDIAN__ ? __builtin_bswap64(key) : key;
}

unsigned element_traits(Str name) {
    char lower[NAME_SIZE] = {0};
    if (name.length >= NAME_SIZE)
        return 0;
    for (size_t i = 0; i < name.length; i++)
        lower[i] = ascii_lower(name.data[i]);
    uint64_t key = sort_key(lower);
    const Element *found = elements;
    for (size_t count = COUNT_OF(elements); count > 1; count -= count / 2)
        found += sort_key(found[count / 2].name) <= key ? count / 2 : 0;
    return memcmp(found->name, lower, NAME_SIZE) == 0 ? found->traits : 0;
}
