"""Each folder of src/ includes only the folders below it."""
import re
import unittest

from harness import ROOT, Case

# A folder may include these, and whatever they may.
USES = {
    "base": [],
    "value": ["base"],
    "data": ["value"],
    "template": ["value"],
    "highlight": ["base"],
    "markdown": ["base"],
    "search": ["base"],
    "git": ["base"],
    "site": ["data", "git"],
    "render": ["site", "template", "markdown", "highlight", "search"],
    "build": ["render"],
    "serve": ["build"],
    "cli": ["serve"],
}
# Folders that outsiders know by one header alone.
PUBLIC = {"template": "template/template.h"}


def reach(folder):
    return {folder}.union(*map(reach, USES[folder]))


def faults(src):
    for path in sorted(src.rglob("*")):
        if path.suffix not in (".c", ".h", ".inc"):
            continue
        name = path.relative_to(src)
        folder = name.parts[0]
        for header in re.findall(r'^\s*#\s*include\s*["<](.+?)[">]', path.read_text(), re.M):
            other = header.split("/")[0]
            if ".." in header or other in USES and other not in reach(folder):
                yield f"{name} includes {header}"
            elif other != folder and PUBLIC.get(other, header) != header:
                yield f"{name} includes the private {header}"


class Layers(Case):
    def test_includes_run_one_way(self):
        self.assertEqual(list(faults(ROOT / "src")), [])

    def test_every_folder_has_its_place(self):
        folders = {path.name for path in (ROOT / "src").iterdir() if path.is_dir()}
        self.assertEqual(folders, set(USES))

    def test_includes_upwards_sideways_and_of_private_headers_are_caught(self):
        src = self.folder({
            "base/a.c": '#include "value/value.h"\n#include <stdio.h>\n',
            "data/a.h": '#include "../git/history.h"\n#include "base/str.h"\n',
            "render/a.c": '#include "template/vm.h"\n#include "template/template.h"\n',
            "template/builtins/a.c": '# include <data/json.h>\n#include "template/vm.h"\n'})
        self.assertEqual(list(faults(src)), [
            "base/a.c includes value/value.h", "data/a.h includes ../git/history.h",
            "render/a.c includes the private template/vm.h",
            "template/builtins/a.c includes data/json.h"])


if __name__ == "__main__":
    unittest.main()
