"""The manual page and the completions, in the programs that read them."""
import os
import pty
import re
import select
import shutil
import subprocess
import unittest

import helps
from harness import Case, quoin


def run(command, **options):
    done = subprocess.run(command, capture_output=True, text=True, timeout=60, **options)
    assert (done.returncode, done.stderr) == (0, ""), done.stderr
    return done.stdout


@unittest.skipUnless(shutil.which("groff"), "needs groff")
class Manual(Case):
    def test_the_page_formats_without_warnings_and_has_every_flag(self):
        text = run(["groff", "-man", "-ww", "-Tascii", "-P-cbou", "-rLL=200n"],
                   input=quoin("manual").stdout)
        for command in helps.commands():
            section = re.search(rf"^   quoin {command}\b.*?(?=^ {{0,3}}\S)", text, re.M | re.S)
            for flag in helps.flags(command):
                self.assertIn(flag, section[0])


class Completions:
    """`offers(line)` gives what the shell would put in place of the line's last word."""

    def setUp(self):
        self.home = self.folder({"script": quoin("completions", self.shell).stdout})
        self.cwd = self.folder({"site/a.md": "", "some.yaml": ""})

    def test_commands_are_offered(self):
        first_words = {command.split()[0] for command in helps.commands()}
        self.assertEqual({word for word in self.offers("quoin ") if word[0] != "-"}, first_words)
        self.assertEqual(self.offers("quoin theme e"), ["eject"])

    def test_each_command_is_offered_its_own_flags(self):
        for command in helps.commands():
            self.assertEqual(self.offers(f"quoin {command} --"), helps.long_names(command))

    def test_values_are_offered_by_their_kind(self):
        self.assertEqual(self.offers("quoin build --drafts s"), ["site"])
        self.assertEqual(self.offers("quoin build -o s"), ["site"])
        self.assertEqual(self.offers("quoin render --data s"), ["site", "some.yaml"])
        self.assertEqual(self.offers("quoin init x --theme "), ["blog", "docs"])
        self.assertEqual(self.offers("quoin build --base-url "), [])

    def tidy(self, words):
        return sorted({word.rstrip("/=") for word in words})


class Bash(Completions, Case):
    shell = "bash"

    def offers(self, line):
        script = ('source "$0"; COMP_WORDS=("$@"); COMP_CWORD=$(($# - 1));'
                  '_quoin quoin "${@: -1}" "${@: -2:1}"; echo "${COMPREPLY[@]}"')
        return self.tidy(run(["bash", "-c", script, self.home / "script", *line.split(" ")],
                             cwd=self.cwd).split())


@unittest.skipUnless(shutil.which("fish"), "needs fish")
class Fish(Completions, Case):
    shell = "fish"

    def offers(self, line):
        said = run(["fish", "-c", "source ~/script; complete -C $argv[1]", line], cwd=self.cwd,
                   env={"HOME": self.home, "PATH": os.environ["PATH"]})
        return self.tidy(row.split("\t")[0] for row in said.splitlines())


@unittest.skipUnless(shutil.which("zsh"), "needs zsh")
class Zsh(Completions, Case):
    """zsh completes only on a terminal. Here Tab inserts every match, and `quoin` prints them."""
    shell = "zsh"
    SETUP = """fpath=(~ $fpath); autoload compinit; compinit -u -D; PS1=
        zle -C everything complete-word _generic; bindkey '^I' everything
        zstyle ':completion:everything::::' completer _all_matches _complete
        zstyle ':completion:everything:*' insert true
        quoin() { print -r -- "<<$*>>" }
    """

    def setUp(self):
        super().setUp()
        (self.home / "script").rename(self.home / "_quoin")
        (self.home / ".zshrc").write_text(self.SETUP)
        self.terminal, far_end = pty.openpty()
        self.addCleanup(os.close, self.terminal)
        env = {"HOME": self.home, "PATH": os.environ["PATH"], "TERM": "xterm"}
        shell = subprocess.Popen(["zsh", "-d", "-i"], stdin=far_end, stdout=far_end, stderr=far_end,
                                 cwd=self.cwd, env=env, start_new_session=True)
        os.close(far_end)
        self.addCleanup(shell.wait)
        self.addCleanup(shell.kill)

    def offers(self, line):
        os.write(self.terminal, line.encode() + b"\t\n")
        said = ""
        while not (found := re.search("<<(.*)>>", said)):
            self.assertTrue(select.select([self.terminal], [], [], 60)[0], said)
            said += os.read(self.terminal, 65536).decode()
        return self.tidy(found[1].split()[line.count(" ") - 1:])


if __name__ == "__main__":
    unittest.main()
