#include "markdown/elements.h"

#include <stdlib.h>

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

static int compare_name(const void *name, const void *element) {
    return memcmp(name, ((const Element *)element)->name, NAME_SIZE);
}

unsigned element_traits(Str name) {
    char lower[NAME_SIZE] = {0};
    if (name.length >= NAME_SIZE)
        return 0;
    for (size_t i = 0; i < name.length; i++)
        lower[i] = ascii_lower(name.data[i]);
    const Element *found =
        bsearch(lower, elements, COUNT_OF(elements), sizeof(Element), compare_name);
    return found ? found->traits : 0;
}
