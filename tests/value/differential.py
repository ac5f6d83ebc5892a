"""Compares Quoin with Python's Jinja on random expressions. For a long run:

    PYTHONPATH=tests /usr/bin/python3 tests/value/differential.py FIRST_SEED SEEDS [KIND]
"""
import collections.abc
import functools
import random
import re
import sys

import jinja2

import expressions
import probe
import samples

UNDEFINED = {"default": jinja2.Undefined, "chainable": jinja2.ChainableUndefined,
             "strict": jinja2.StrictUndefined}


def eager(function):
    """Quoin's filters give lists where Jinja's give generators."""
    @functools.wraps(function)
    def wrapper(*arguments, **named):
        result = function(*arguments, **named)
        return list(result) if isinstance(result, collections.abc.Iterator) else result
    return wrapper


@functools.cache
def environment(autoescape, undefined):
    env = jinja2.Environment(autoescape=autoescape, undefined=UNDEFINED[undefined])
    env.filters = {name: eager(function) for name, function in env.filters.items()}
    return env


@functools.lru_cache(maxsize=20000)
def compiled(source, autoescape, undefined):
    return environment(autoescape, undefined).from_string(source)


def ask_jinja(source, values, autoescape, undefined):
    values = samples.rebuilt(values, UNDEFINED[undefined])
    try:
        return {"output": compiled(source, autoescape, undefined).render(values)}
    except Exception as error:
        return {"error": f"{type(error).__name__}: {error}"}


def is_known_difference(expression, ours, theirs):
    output, error = theirs.get("output", ""), ours.get("error", "")
    exception = theirs.get("error", "")
    return any([
        # What docs/differences.md lists.
        "overflows an integer" in error and re.search(r"\d{19}|\de\+(1[89]|[2-9])", output),
        re.search("[\ud800-\udfff]", output),
        "fractional power" in error and "j" in output,
        "cannot use `-`" in error and "a view of a dict" in error,
        re.search(r"(built-in|bound)(%20|.)method", output, re.I),
        "datetime is not JSON serializable" in exception,
        re.match(r"TypeError: do_(indent|pprint|sort)\(\) takes", exception),
        re.search("wordwrap|groupby|dictsort", expression)
        and re.search("undefined$|at least 1$", error),
        # Accidents of Python's: a float as a width, "²" as an attribute, markup as JSON's indent.
        "wordwrap" in expression and "slice indices" in exception,
        re.search(r"invalid literal for int\(\).*²", exception),
        "tojson" in expression and r"\u0026#34;" in output,
    ])


def make_case(rng, kinds):
    use = expressions.Use(rng)
    expression = rng.choice(kinds)(use)
    # Inside a list the result shows its type, and `a` shows what a method has done to it.
    source = f"{{% set r = {expression} %}}{{{{ r }}}} {{{{ [r, a] }}}}"
    changes = any(f".{name}(" in expression for name in expressions.CHANGING)
    hosted = not changes and rng.random() < 0.25
    setup = "".join(f"{{% set {name} = {samples.literal(value, hosted)} %}}"
                    for name, value in use.values.items())
    options = rng.random() < 0.5, rng.choice(["default", "default", "chainable", "strict"])
    return expression, (setup + source, *options), ask_jinja(source, use.values, *options)


def differences(seed, count, kinds=expressions.KINDS):
    """Gives the cases that differ, as text, and how many of all gave an output."""
    rng = random.Random(seed)
    cases = [make_case(rng, kinds) for _ in range(count)]
    answers = probe.run([case for _, case, _ in cases])
    found = [f"{expression}\n  {case[1]} {case[2]} {case[0]}\n"
             f"  Quoin: {ours.get('output', ours)!r}\n  Jinja: {theirs.get('output', theirs)!r}"
             for (expression, case, theirs), ours in zip(cases, answers)
             if ours.get("output") != theirs.get("output")
             and not is_known_difference(expression, ours, theirs)]
    return found, sum("output" in answer for answer in answers)


def main(first, seeds, kind=None):
    kinds = [getattr(expressions, kind)] if kind else expressions.KINDS
    total = 0
    for seed in range(int(first), int(first) + int(seeds)):
        found, _ = differences(seed, 20000, kinds)
        total += len(found)
        print(*sorted(found, key=len), f"seed {seed}: {len(found)} differ", sep="\n", flush=True)
    return total > 0


if __name__ == "__main__":
    sys.exit(main(*sys.argv[1:]))
