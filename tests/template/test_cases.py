"""Runs the files of cases/, whose format case_files.py gives."""
import unittest

import case_files
from harness import Case
from judges import ask_jinja, ask_quoin


class FileCases(Case):
    def check_each(self, check):
        paths = sorted(case_files.FOLDER.glob("*.txt"))
        self.assertTrue(paths)
        for path in paths:
            for case in case_files.read(path):
                with self.subTest(f"{path.name}: {case.name}"):
                    check(case)

    def test_quoin_gives_each_output_or_message(self):
        def check(case):
            done = ask_quoin(case.given)
            self.assertEqual(done.stderr, f"{case.error}\n" if case.error else "")
            self.assertEqual((done.returncode, done.stdout),
                             (1, "") if case.error else (0, case.output))
        self.check_each(check)

    def test_jinja_agrees_with_all_but_the_cases_marked_as_ours(self):
        def check(case):
            answer = ask_jinja(case.given)
            agrees = isinstance(answer, Exception) if case.error else answer == case.output
            self.assertEqual(agrees, case.is_jinja, answer)
        self.check_each(check)


if __name__ == "__main__":
    unittest.main()
