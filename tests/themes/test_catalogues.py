"""The themes' catalogues against their templates, with Python's Jinja finding the strings."""
import ast
import re
import unittest

import jinja2

from harness import ROOT, Case

THEMES = ROOT / "themes"
PLURAL_FORMS = {"fr": 2, "ru": 3, "zh": 1}
EACH = [(theme, language) for theme in ("base", "blog", "docs") for language in PLURAL_FORMS]


def strings(theme):
    """{singular: whether it has a plural} of a theme's own templates."""
    jinja = jinja2.Environment(trim_blocks=True, lstrip_blocks=True, extensions=[
        "jinja2.ext.i18n", "jinja2.ext.do", "jinja2.ext.loopcontrols"])
    return {message if isinstance(message, str) else message[0]: function == "ngettext"
            for path in (THEMES / theme / "templates").rglob("*.html")
            for _, function, message in jinja.extract_translations(path.read_text())}


def catalogue(theme, language):
    """{id: its translations}."""
    found = {}
    for entry in (THEMES / theme / f"i18n/{language}.po").read_text().split("\n\n")[1:]:
        name, *forms = map(ast.literal_eval, re.findall(r"^msg(?:id|str\S*) (.*)", entry, re.M))
        found[name] = forms
    return found


class Catalogues(Case):
    def test_every_string_is_translated_in_every_plural_form(self):
        for theme, language in EACH:
            known = catalogue("base", language) | catalogue(theme, language)
            self.assertTrue(strings(theme))
            for name, is_plural in strings(theme).items():
                with self.subTest(theme=theme, language=language, name=name):
                    forms = [form for form in known.get(name, []) if form]
                    self.assertEqual(len(forms), PLURAL_FORMS[language] if is_plural else 1)

    def test_no_translation_is_left_unused(self):
        for theme, language in EACH:
            used = {*strings(theme)}
            if theme == "base":
                used |= strings("blog").keys() & strings("docs").keys()
            self.assertEqual(catalogue(theme, language).keys() - used, set(), (theme, language))

    def test_translations_keep_their_placeholders(self):
        def placeholders(text):
            return set(re.findall(r"%(?:\(\w+\)s)?", text.replace("month_number", "month")))
        for theme, language in EACH:
            for name, forms in catalogue(theme, language).items():
                for form in forms:
                    self.assertEqual(placeholders(form), placeholders(name), form)

    def test_each_says_that_a_model_translated_it(self):
        for path in THEMES.glob("*/i18n/*.po"):
            self.assertIn("Model-translated", path.read_text().splitlines()[0], path)


if __name__ == "__main__":
    unittest.main()
