"""The history of files, in the repositories that people have."""
import os
import shutil
import unittest

from harness import Case, write
from repository import File, Repository, day, history


def text(name, lines=20):
    return "".join(f"Line {i} of the page about {name}.\n" for i in range(lines))


class HistoryCase(Case):
    def setUp(self):
        self.root = self.folder()
        self.cache = self.folder() / "cache"
        self.repository = Repository(self.root)
        self.commit, self.git = self.repository.commit, self.repository.git

    def file(self, path, folder=None):
        """Checks that nothing is said, and that the cache makes no difference."""
        files, said = history(folder or self.root, [path])
        self.assertEqual(said, "")
        self.assertEqual(history(folder or self.root, [path], self.cache), (files, ""))
        return files[path]

    def warning(self, folder):
        files, said = history(folder, ["a.md"], self.cache)
        self.assertEqual(files, {"a.md": None})
        self.assertEqual(said.count("warning:"), 1, said)
        return said


class Changes(HistoryCase):
    def test_a_file_has_its_first_and_last_change_and_each_author_once(self):
        self.commit({"a.md": "1"}, author="Zoë", zone="-0800")
        self.commit({"a.md": "2"}, author="Ann")
        last = self.commit({"a.md": "3"}, author="Zoë", zone="+0530")
        self.commit({"b.md": "1"}, author="Bo")
        self.assertEqual(self.file("a.md"),
                         File(last, day(1), -28800, day(3), 19800, ["Zoë", "Ann"]))

    def test_dates_are_the_authors_and_not_the_committers(self):
        self.commit({"a.md": "1"}, f"--date={day(-50)} +0000")
        self.assertEqual(self.file("a.md").updated, day(-50))

    def test_a_file_that_was_removed_and_made_again_starts_again(self):
        self.commit({"a.md": "1", "b.md": "2"})
        self.commit({"a.md": None})
        self.commit({"a.md": "1"})
        self.assertEqual(self.file("a.md").created, day(3))

    def test_a_change_of_mode_is_no_change(self):
        first = self.commit({"a.md": "1"})
        (self.root / "a.md").chmod(0o755)
        self.commit({})
        self.assertEqual(self.file("a.md").commit, first)

    def test_a_file_may_take_the_place_of_a_folder(self):
        self.commit({"a/x": "1", "a.md": "2", "a-b": "3"})
        shutil.rmtree(self.root / "a")
        self.commit({"a": "4"})
        self.assertEqual([self.file(p).created for p in ("a", "a.md", "a-b")],
                         [day(2), day(1), day(1)])

    def test_names_are_found_in_either_unicode_form(self):
        self.commit({"caf\u00e9.md": "1", "日本/the\u0301.md": "2"})
        for path in ("caf\u00e9.md", "cafe\u0301.md", "日本/the\u0301.md", "日本/th\u00e9.md"):
            self.assertEqual(self.file(path).created, day(1))

    def test_the_mailmap_renames_authors_of_earlier_commits(self):
        self.commit({"a.md": "1"}, author="ann")
        self.assertEqual(self.file("a.md").authors, ["ann"])
        self.commit({".mailmap": "Ann Example <ann@example.org>\n"})
        self.assertEqual(self.file("a.md").authors, ["Ann Example"])

    def test_a_name_in_latin_1_becomes_utf_8(self):
        self.git("config", "i18n.commitEncoding", "ISO-8859-1")
        self.commit({"a.md": "1"}, author=os.fsdecode(b"Ren\xe9"))
        self.assertEqual(self.file("a.md").authors, ["René"])


class Renames(HistoryCase):
    def test_a_rename_is_a_change_that_keeps_the_past(self):
        self.commit({"old.md": text("tea")})
        moved = self.commit({"old.md": None, "a/new.md": text("tea")}, author="Bo")
        self.assertEqual(self.file("a/new.md"), File(moved, day(1), 0, day(2), 0, ["Ann", "Bo"]))
        self.assertIsNone(self.file("old.md"))

    def test_a_rename_with_an_edit_is_followed_to_the_most_alike(self):
        self.commit({"one.md": text("tea", 12) + text("milk", 8)})
        self.commit({"two.md": text("tea")})
        self.commit({"one.md": None, "two.md": None, "new.md": text("tea") + "More.\n"})
        self.assertEqual(self.file("new.md").created, day(2))

    def test_shared_front_matter_does_not_make_a_rename(self):
        self.commit({"old.md": "---\nlayout: post\n---\n" + text("tea", 2)})
        self.commit({"old.md": None, "new.md": "---\nlayout: post\n---\n" + text("milk", 2)})
        self.assertEqual(self.file("new.md").created, day(2))

    def test_files_with_the_same_contents_keep_their_own_pasts(self):
        self.commit({"x/a/_index.md": ""})
        self.commit({"x/b/_index.md": ""})
        self.git("mv", "x", "y")
        self.commit({})
        self.assertEqual([self.file(f"y/{n}/_index.md").created for n in "ab"], [day(1), day(2)])

    def test_a_migration_that_moves_and_edits_every_page_is_followed(self):
        self.commit({f"_posts/{i}.markdown": text(i) for i in range(600)})
        self.commit({f"_posts/{i}.markdown": None for i in range(600)}
                    | {f"content/{i}/index.md": "New.\n" + text(i) for i in range(600)})
        self.assertEqual(self.file("content/77/index.md").created, day(1))

    def test_a_file_is_followed_from_outside_the_sites_folder(self):
        self.commit({"notes/a.md": "1", "site/b.md": "b"})
        self.commit({"notes/a.md": "2"}, author="Bo")
        self.assertIsNone(self.file("a.md", self.root / "site"))
        self.commit({"notes/a.md": None, "site/a.md": "2"}, author="Cy")
        found = self.file("a.md", self.root / "site")
        self.assertEqual((found.created, found.authors), (day(1), ["Ann", "Bo", "Cy"]))


class Merges(HistoryCase):
    def branches(self, side, main):
        self.commit({"a.md": text("tea")})
        self.git("checkout", "-b", "side")
        on_side = self.commit(side, author="Bo")
        self.git("checkout", "main")
        on_main = self.commit(main, author="Cy")
        self.file("a.md")
        return on_side, on_main

    def test_a_merge_that_only_brings_a_change_is_not_one(self):
        side, _ = self.branches({"a.md": "2"}, {"b.md": "1"})
        self.repository.merge("side", author="Di")
        self.assertEqual(self.file("a.md"), File(side, day(1), 0, day(2), 0, ["Ann", "Bo"]))

    def test_a_change_that_a_merge_dropped_does_not_count(self):
        self.branches({"a.md": "2"}, {"b.md": "1"})
        self.repository.merge("side", "-s", "ours")
        self.assertEqual(self.file("a.md").authors, ["Ann"])

    def test_a_rename_on_one_side_and_an_edit_on_the_other_both_count(self):
        self.branches({"a.md": text("tea") + "More.\n"}, {"a.md": None, "b.md": text("tea")})
        merge = self.repository.merge("side", author="Di")
        self.assertEqual(self.file("b.md"),
                         File(merge, day(1), 0, day(4), 0, ["Ann", "Cy", "Bo", "Di"]))


class Cache(HistoryCase):
    def test_rewritten_history_is_read_again(self):
        first = self.commit({"a.md": "1"})
        self.commit({"a.md": "2"}, author="Bo")
        self.assertEqual(self.file("a.md").authors, ["Ann", "Bo"])
        self.commit({}, "--amend", "--reset-author", author="Cy")
        self.assertEqual(self.file("a.md").authors, ["Ann", "Cy"])
        self.git("reset", "--hard", first)
        self.assertEqual(self.file("a.md").commit, first)

    def test_only_new_commits_are_read(self):
        first = self.commit({"a.md": "1"})
        self.commit({"a.md": "2"})
        self.file("a.md")
        self.commit({"a.md": "3"})
        (self.root / ".git/objects" / first[:2] / first[2:]).unlink()
        files, said = history(self.root, ["a.md"], self.cache)
        self.assertEqual((files["a.md"].created, files["a.md"].updated, said), (day(1), day(3), ""))

    def test_libgit2_is_not_loaded_until_head_moves(self):
        def loads(folder):
            return "libgit2" in history(folder, [], self.cache, env={"LD_DEBUG": "libs"})[1]

        self.assertFalse(loads(self.folder()))
        self.commit({"a.md": "1"})
        self.assertTrue(loads(self.root))
        self.assertFalse(loads(self.root))
        tree = self.folder() / "tree"
        for step in (["pack-refs", "--all"], ["worktree", "add", tree], ["checkout", "--detach"]):
            self.git(*step)
            self.assertFalse(loads(self.root), step)
        self.assertFalse(loads(tree))
        self.commit({"a.md": "2"})
        self.assertTrue(loads(self.root))

    def test_a_new_commit_wins_over_a_packed_branch(self):
        self.commit({"a.md": "1"})
        self.git("pack-refs", "--all")
        self.file("a.md")
        last = self.commit({"a.md": "2"})
        self.assertEqual(self.file("a.md").commit, last)

    def test_a_damaged_cache_is_replaced(self):
        self.commit({"a.md": "1"})
        self.file("a.md")
        good = self.cache.read_bytes()
        for damaged in (b"", good[:5], good[:-1], good.replace(b"Ann", b"Abe"), good + b"x"):
            self.cache.write_bytes(damaged)
            self.assertEqual(self.file("a.md").authors, ["Ann"])
            self.assertEqual(self.cache.read_bytes(), good)

    def test_the_cache_of_another_folder_is_not_used(self):
        self.commit({"a.md": "1"})
        self.commit({"site/a.md": "2"})
        self.assertEqual(self.file("a.md").created, day(1))
        self.assertEqual(self.file("a.md", self.root / "site").created, day(2))


class Places(HistoryCase):
    def test_no_repository_an_empty_one_and_an_untracked_file_have_no_history(self):
        self.assertIsNone(self.file("a.md", self.folder({"a.md": "1"})))
        self.assertIsNone(self.file("a.md"))
        self.commit({"b.md": "1"})
        write(self.root, {"a.md": "1", "new/a.md": "1"})
        self.assertIsNone(self.file("a.md"))
        self.assertIsNone(self.file("a.md", self.root / "new"))

    def test_a_worktree_has_its_own_head(self):
        first = self.commit({"docs/é/a.md": "1"})
        tree = self.folder() / "tree"
        self.git("worktree", "add", tree)
        second = self.commit({"docs/é/a.md": "2"})
        self.assertEqual(self.file("a.md", self.root / "docs/é").commit, second)
        self.assertEqual(self.file("a.md", tree / "docs/é").commit, first)

    def test_a_site_may_be_a_submodule_or_be_reached_through_a_link(self):
        inner = Repository(self.folder())
        commit = inner.commit({"a.md": "1"})
        self.git("-c", "protocol.file.allow=always", "submodule", "add", inner.root, "site")
        self.commit({})
        link = self.folder() / "link"
        link.symlink_to(self.root / "site")
        self.assertEqual(self.file("a.md", link).commit, commit)
        self.assertIsNone(self.file("site"))

    def test_a_sparse_checkout_is_read(self):
        self.commit({"site/a.md": "1", "other/b.md": "2"})
        self.git("config", "core.repositoryformatversion", "1")
        self.git("sparse-checkout", "set", "site")
        self.assertEqual(self.file("a.md", self.root / "site").created, day(1))

    def test_a_shallow_clone_says_how_to_deepen_it(self):
        self.commit({"a.md": "1"})
        self.commit({"a.md": "2"})
        self.file("a.md")
        clone = self.folder()
        self.git("clone", "--depth=1", self.root.as_uri(), clone)
        self.assertIn("git fetch --unshallow", self.warning(clone))
        tree = self.folder() / "tree"
        self.git("-C", clone, "worktree", "add", tree)
        self.assertIn("git fetch --unshallow", self.warning(tree))
        self.git("-C", clone, "fetch", "--unshallow")
        self.assertEqual(self.file("a.md", clone).created, day(1))

    def test_a_clone_without_old_contents_has_dates_and_says_what_it_misses(self):
        self.commit({"a.md": "1", "old.md": text("tea")})
        self.commit({"old.md": None, "new.md": text("tea") + "More.\n"})
        self.git("config", "uploadpack.allowFilter", "true")
        clone = self.folder()
        self.git("clone", "--filter=blob:none", self.root.as_uri(), clone)
        for _ in range(2):
            files, said = history(clone, ["a.md"], self.cache)
            self.assertEqual(files["a.md"].created, day(1))
            self.assertIn("--filter", said)

    def test_a_damaged_repository_gives_one_warning(self):
        first = self.commit({"a.md": "1"})
        self.commit({"a.md": "2"})
        (self.root / ".git/objects" / first[:2] / first[2:]).unlink()
        self.assertIn("git fsck", self.warning(self.root))
        self.assertIn("git: false", self.warning(self.folder({".git": "gitdir: ../gone\n"})))

    def test_a_sha_256_repository_gives_one_warning(self):
        other = Repository(self.folder(), "--object-format=sha256")
        other.commit({"a.md": "1"})
        self.assertIn("SHA-256", self.warning(other.root))

    @unittest.skipUnless(os.geteuid() == 0, "only root can give a folder away")
    def test_another_users_repository_says_how_to_trust_it(self):
        self.commit({"a.md": "1"})
        self.file("a.md")
        os.chown(self.root, 12345, -1)
        self.assertIn(f"safe.directory '{self.root}'", self.warning(self.root))
        home = self.folder({".gitconfig": f"[safe]\ndirectory = {self.root}\n"})
        files, said = history(self.root, ["a.md"], env={"HOME": str(home)})
        self.assertEqual((files["a.md"].created, said), (day(1), ""))


if __name__ == "__main__":
    unittest.main()
