"""What the tests that drive the binary share. $QUOIN names the binary."""
import json
import os
import pathlib
import shutil
import subprocess
import tempfile
import unittest

ROOT = pathlib.Path(__file__).resolve().parent.parent
QUOIN = os.path.abspath(os.environ.get("QUOIN", ROOT / "build/quoin"))


def quoin(*arguments, env=None, timeout=120, **options):
    """Runs the binary. `env` is added to the environment."""
    done = subprocess.run([QUOIN, *map(str, arguments)], capture_output=True, timeout=timeout,
                          env={**os.environ, **(env or {})}, **options)
    done.stdout, done.stderr = done.stdout.decode(), done.stderr.decode()
    return done


def write(root, files):
    """Writes {path: text or bytes} below root; None removes the file."""
    for name, body in files.items():
        path = root / name
        if body is None:
            path.unlink()
        else:
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(body if isinstance(body, bytes) else body.encode())


def tree(root):
    """{path: bytes} of every file below root."""
    return {str(p.relative_to(root)): p.read_bytes() for p in root.rglob("*") if p.is_file()}


class Case(unittest.TestCase):
    maxDiff = None

    def folder(self, files=None):
        """A scratch folder that holds `files` and goes when the test ends."""
        root = pathlib.Path(tempfile.mkdtemp(prefix="quoin-test-")).resolve()
        self.addCleanup(shutil.rmtree, root, ignore_errors=True)
        write(root, files or {})
        return root

    def build(self, site, *flags, status=0, **options):
        """Builds from inside the site. Returns the --json report, with the messages as "said"."""
        done = quoin("build", "--json", *flags, cwd=site, **options)
        self.assertEqual(done.returncode, status, done.stderr)
        return {**json.loads(done.stdout), "said": done.stderr}
