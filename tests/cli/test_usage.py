"""The command line itself: help, flags, and what is said of mistakes."""
import re
import subprocess
import unittest

import helps
from harness import QUOIN, ROOT, Case, quoin


class Help(Case):
    def test_the_version_is_the_projects(self):
        version = re.search(r" version: '(.+?)'", (ROOT / "meson.build").read_text())[1]
        for flag in ("--version", "-V"):
            self.assertEqual(quoin(flag).stdout, f"quoin {version}\n")

    def test_every_command_has_help_that_fits_a_terminal(self):
        self.assertIn("theme add", helps.commands())
        for words in [[], ["theme"], *(command.split() for command in helps.commands())]:
            done = quoin(*words, "--help")
            self.assertEqual((done.returncode, done.stderr), (0, ""))
            self.assertIn(" ".join(["Usage: quoin", *words]), done.stdout)
            self.assertLessEqual(max(map(len, done.stdout.splitlines())), 80, words)
            self.assertEqual(quoin("help", *words).stdout, done.stdout)
            self.assertEqual(quoin(*words, "-h").stdout, done.stdout)

    def test_examples_use_only_flags_that_exist(self):
        for command in helps.commands():
            text = quoin(*command.split(), "--help").stdout
            for example in re.findall(rf"quoin {command} [^|\n]*", text.partition("Examples:")[2]):
                used = re.findall(r" (--[a-z-]+)", example)
                self.assertLessEqual(set(used), set(helps.long_names(command)))

    def test_a_full_disk_is_not_passed_over(self):
        with open("/dev/full", "w") as full:
            done = subprocess.run([QUOIN, "manual"], stdout=full, stderr=subprocess.PIPE, text=True)
        self.assertEqual(done.returncode, 1)
        self.assertIn("cannot write to standard output", done.stderr)


class Mistakes(Case):
    def refused(self, line, *expected):
        folder = self.folder()
        done = quoin(*(line.split() if isinstance(line, str) else line), cwd=folder)
        self.assertEqual((done.returncode, done.stdout, list(folder.iterdir())), (2, "", []))
        for text in expected:
            self.assertIn(text, done.stderr)

    def test_no_command_lists_them(self):
        self.refused("", "Commands:", "init DIR")
        self.refused("theme", "theme eject NAME")

    def test_a_mistyped_command_gets_a_suggestion(self):
        self.refused("biuld", "no command `biuld`", "did you mean `build`?")
        self.refused("theme ejetc blog", "no command `theme ejetc`", "did you mean `eject`?")
        self.refused("help inti", "did you mean `init`?")
        self.refused("--verison", "did you mean `--version`?")

    def test_other_generators_words_get_a_suggestion(self):
        self.refused("preview", "did you mean `serve`?")
        self.refused("theme install x", "did you mean `add`?")
        self.refused("install", "no command `install`\nRun")

    def test_a_mistyped_flag_gets_a_suggestion(self):
        self.refused("build --draft", "no flag `--draft`", "did you mean `--drafts`?")
        self.refused("build --baseURL=x", "did you mean `--base-url`?")
        self.refused("build --out x", "did you mean `--output`?")
        self.refused("build -output x", "did you mean `--output`?")

    def test_a_flag_in_the_wrong_place_is_explained(self):
        self.refused("build --poll", "`--poll` belongs to `quoin serve`")
        self.refused("--drafts build", "flags come after the command")

    def test_values_are_checked(self):
        self.refused("build -o", "`--output` needs a value")
        self.refused("build -o --drafts", "`--output` needs a value")
        self.refused("build --output=", "`--output` needs a value")
        self.refused("build --drafts=no", "`--drafts` takes no value")
        for jobs in ("many", "-1", "99999999999999999999"):
            self.refused(f"build -j {jobs}", f"not `{jobs}`")
        self.refused("completions csh", "bash, zsh and fish")

    def test_operands_are_counted(self):
        self.refused("init", "needs a DIR", "Usage: quoin init DIR")
        self.refused("build a b", "`a` and `b`")
        self.refused("manual a", "no use for `a`")
        self.refused(["build", ""], "DIR is empty")


class Spellings(Case):
    def test_flags_take_every_usual_form(self):
        for words in (["-q", "-o", "out", "site"], ["site", "--output", "out", "--quiet"],
                      ["--output=out", "-qj2", "site"], ["-qoout", "--", "site"],
                      ["-o", "other", "site", "-qo", "out"]):
            folder = self.folder({"site/a.md": "Text"})
            done = quoin("build", *words, cwd=folder)
            self.assertEqual((done.returncode, done.stderr), (0, ""))
            self.assertEqual(sorted(path.name for path in folder.iterdir()), ["out", "site"])

    def test_two_dashes_end_the_flags(self):
        folder = self.folder()
        self.assertEqual(quoin("init", "--", "--help", cwd=folder).returncode, 0)
        self.assertTrue((folder / "--help/site.yaml").exists())


class Manual(Case):
    def test_the_manual_has_each_command_with_exactly_its_flags(self):
        text = (ROOT / "docs/commands.md").read_text()
        sections = dict(re.findall(r"^## ([^\n]+)\n(.*?)(?=^## |\Z)", text, re.M | re.S))
        listed = {title: re.findall(r"^\| `(-.*?)` \|", body, re.M)
                  for title, body in sections.items()}
        shared = listed["Flags of build, serve and check"]
        documented = {title[len("quoin "):]: flags for title, flags in listed.items()
                      if title.startswith("quoin ")}
        for command in ("build", "serve", "check"):
            documented[command] += shared
        self.assertEqual(documented, {name: helps.flags(name) for name in helps.commands()})


if __name__ == "__main__":
    unittest.main()
