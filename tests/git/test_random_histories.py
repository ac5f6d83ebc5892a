"""Seeded tangles of branches, with wrong clocks, against `git log` and with every cache."""
import random
import unittest

from harness import Case
from repository import Repository, day, history

PATHS = [f"{folder}{name}.md" for folder in ("", "a/", "a/b/") for name in "pqr"]
COMMITS = 40


def tangle(chance, renames):
    """A stream for `git fast-import` that makes the branches c0, c1 and so on."""
    trees, stream = [], []
    for number in range(COMMITS):
        recent = range(max(0, number - 6), number)
        parents = chance.sample(recent, min(len(recent), chance.choice([1, 1, 2, 2, 3])))
        tree = dict(trees[parents[0]]) if parents else {path: f"{path}\n" * 9 for path in PATHS}
        for parent in parents[1:]:
            tree |= {path: body for path, body in trees[parent].items() if chance.random() < 0.5}
        for path in chance.sample(sorted(tree), chance.randint(0, 2)):
            target = chance.choice(["", "a/", "a/b/"]) + f"{number}.md" if renames else path
            tree[target] = tree.pop(path) + chance.choice([f"{number}\n", ""])
        trees.append(tree)
        when = day(chance.choice([number, number, 0, chance.randrange(COMMITS)]))
        stream.append(f"commit refs/heads/c{number}\nmark :{number + 1}\n"
                      f"committer A{number} <a@example.org> {when} +0000\ndata 0\n")
        stream += [f"{'merge' if i else 'from'} :{p + 1}\n" for i, p in enumerate(parents)]
        stream.append("deleteall\n")
        stream += [f"M 644 inline {p}\ndata {len(body)}\n{body}\n" for p, body in tree.items()]
    return "".join(stream).encode(), trees


class RandomHistories(Case):
    def repository(self, chance, renames):
        repository = Repository(self.folder())
        (repository.root / "a").mkdir()
        stream, trees = tangle(chance, renames)
        repository.git("fast-import", stdin=stream)
        return repository, trees

    def test_the_last_commit_and_the_authors_are_those_of_git_log(self):
        for seed in range(12):
            repository, _ = self.repository(random.Random(seed), renames=False)
            repository.git("symbolic-ref", "HEAD", f"refs/heads/c{COMMITS - 1}")
            for path, file in history(repository.root, PATHS)[0].items():
                log = repository.git("log", "--topo-order", "--format=%H %an", "--", path).split()
                self.assertEqual((file.commit, sorted(file.authors)), (log[0], sorted(log[1::2])),
                                 (seed, path))

    def test_the_cache_of_any_commit_gives_the_same_history_as_none(self):
        for seed in range(6):
            chance = random.Random(seed)
            repository, trees = self.repository(chance, renames=True)
            cache, prefix = self.folder() / "cache", "a/" * (seed % 2)
            for number in sorted(chance.sample(range(COMMITS), 10)) + [20]:
                repository.git("symbolic-ref", "HEAD", f"refs/heads/c{number}")
                paths = [p.removeprefix(prefix) for p in trees[number] if p.startswith(prefix)]
                clean = history(repository.root / prefix, paths)
                self.assertNotIn(None, clean[0].values())
                self.assertEqual(history(repository.root / prefix, paths, cache), clean,
                                 (seed, number))


if __name__ == "__main__":
    unittest.main()
