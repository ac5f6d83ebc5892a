"""Renders one case with `quoin render`, and with Python's Jinja."""
import copy
import dataclasses
import json
import pathlib
import tempfile
import warnings

import jinja2

from harness import quoin, write

MAIN = "main.html"
UNDEFINED = {"default": jinja2.Undefined, "chainable": jinja2.ChainableUndefined,
             "strict": jinja2.StrictUndefined}


@dataclasses.dataclass
class Input:
    templates: dict = dataclasses.field(default_factory=dict)
    data: dict = dataclasses.field(default_factory=dict)
    options: dict = dataclasses.field(default_factory=dict)


def ask_quoin(given):
    """The finished process."""
    options = [f"--option={key}={value if isinstance(value, str) else json.dumps(value)}"
               for key, value in given.options.items()]
    with tempfile.TemporaryDirectory(prefix="quoin-test-") as folder:
        write(pathlib.Path(folder), {**given.templates, "data.json": json.dumps(given.data)})
        return quoin("render", MAIN, "--data=data.json", *options, cwd=folder)


def environment(templates, options):
    options = {"autoescape": True, **options}
    newstyle, trimmed = options.pop("newstyle_gettext", False), options.pop("trans_trimmed", False)
    options["undefined"] = UNDEFINED[options.get("undefined", "default")]
    extensions = [f"jinja2.ext.{name}" for name in ("do", "loopcontrols", "i18n", "debug")]
    made = jinja2.Environment(loader=jinja2.DictLoader(templates), extensions=extensions, **options)
    made.install_null_translations(newstyle=newstyle)
    made.policies["ext.i18n.trimmed"] = trimmed
    return made


def ask_jinja(given):
    """The text, or the exception."""
    with warnings.catch_warnings():
        warnings.simplefilter("ignore")
        try:
            template = environment(given.templates, given.options).get_template(MAIN)
            return template.render(copy.deepcopy(given.data))
        except Exception as error:
            return error
