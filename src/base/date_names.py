"""Prints date_names.inc from the Unicode CLDR data in the installed ICU (libicu).

The table is committed, and no build runs this: another ICU would give other bytes.
Run it by hand to add a language: python3 date_names.py > date_names.inc
"""
import ctypes
import ctypes.util
import re

LANGUAGES = """en af am ar az be bg bn bs ca cs cy da de de-AT el eo es et eu fa fi fil fr ga gl gu
    he hi hr hu hy id is it ja ka kk kn ko lt lv mk ml mn mr ms nb ne nl nn no pa pl pt ro ru sk sl
    sq sr sr-Latn sv sw ta te th tr uk ur uz vi zh zh-Hant zh-HK zh-TW""".split()

# ICU's UDateFormatSymbolType for each NamesKind of date_names.h.
MONTHS, MONTHS_IN_DATE, SHORT_MONTHS, SHORT_MONTHS_IN_DATE, DAYS, SHORT_DAYS = 10, 1, 11, 2, 3, 4

LIBRARY = ctypes.util.find_library("icui18n") or "libicui18n.so"
ICU = ctypes.CDLL(LIBRARY)
VERSION = re.findall(r"\d+", LIBRARY)[-1]


def names(language: str, kind: int) -> list[str]:
    status = ctypes.byref(ctypes.c_int())
    open_format = ICU[f"udat_open_{VERSION}"]
    open_format.restype = ctypes.c_void_p
    locale = f"{language}@calendar=gregorian".encode()
    formatter = ctypes.c_void_p(open_format(0, 0, locale, None, 0, None, 0, status))
    text = ctypes.create_string_buffer(200)
    found = []
    for index in (2, 3, 4, 5, 6, 7, 1) if kind in (DAYS, SHORT_DAYS) else range(12):
        length = ICU[f"udat_getSymbols_{VERSION}"](formatter, kind, index, text, 100, status)
        found.append(text.raw[:2 * length].decode("utf-16"))
    ICU[f"udat_close_{VERSION}"](formatter)
    return found


def row(language: str) -> str:
    def literal(kind: int, plain: int | None = None) -> str:
        if plain and names(language, kind) == names(language, plain):
            return "NULL"
        return '"' + "|".join(names(language, kind)) + '"'

    return (f'{{"{language.lower()}", {{{literal(MONTHS)}, {literal(MONTHS_IN_DATE, MONTHS)},\n'
            f"    {literal(SHORT_MONTHS)}, {literal(SHORT_MONTHS_IN_DATE, SHORT_MONTHS)},\n"
            f"    {literal(DAYS)}, {literal(SHORT_DAYS)}}}}},")


if __name__ == "__main__":
    print(f"/* Made by date_names.py from the Unicode CLDR data in ICU {VERSION}.\n"
          " * Copyright Unicode, Inc., under the Unicode licence: "
          "https://www.unicode.org/license.txt */")
    print("\n".join(map(row, LANGUAGES)))
