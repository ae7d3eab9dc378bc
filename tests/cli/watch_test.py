"""`--watch`."""
import json
import subprocess
import unittest
from pathlib import Path

from command import OPEN, REVA, SAFE, UNSAFE, CommandTest
from editor import PATIENCE, descendants, eventually, listen, start


class Watch(CommandTest):
    def watch(self, *arguments):
        self.watcher = start(self, "--watch", "--json", "--timeout", str(PATIENCE), *arguments, stderr=subprocess.PIPE)
        self.results = listen(self.watcher.stdout.readline)
        self.remarks = listen(self.watcher.stderr.readline)

    def round(self):
        """The first result of the next run that comes to its end."""
        while b"Waiting" not in self.remarks.get(timeout=PATIENCE):
            pass
        result = json.loads(self.results.get(timeout=PATIENCE))
        return result["file"], result["verdict"]

    def save(self, name, text):
        (self.folder / self.write(".new", text)).replace(self.folder / name)

    def test_a_save_cancels_the_run_and_starts_another(self):
        self.watch(self.write("a.ml", OPEN))
        old = eventually(lambda: len(found := descendants(self.watcher.pid)) >= 4 and found)
        self.save("a.ml", SAFE)
        self.assertEqual(self.round(), ("a.ml", "safe"))
        self.assertEqual([pid for pid in old if Path(f"/proc/{pid}").exists()], [])
        (self.folder / "a.ml").unlink()
        self.assertEqual(self.round(), ("a.ml", "error"))
        self.save("a.ml", UNSAFE)
        self.assertEqual(self.round(), ("a.ml", "unsafe"))

    def test_only_the_new_file_of_a_folder_is_verified(self):
        self.write("work/a.ml", SAFE)
        self.watch("work")
        self.assertEqual(self.round(), ("work/a.ml", "safe"))
        self.save("work/b.ml", UNSAFE)
        self.assertEqual(self.round(), ("work/b.ml", "unsafe"))

    def test_a_spec_is_watched_too(self):
        self.watch(self.write("a.ml", REVA), "--spec", self.write("spec.ml", "let p l = assert (reva [] l = l)"))
        self.assertEqual(self.round(), ("a.ml", "safe"))
        self.save("spec.ml", "let p l = assert (reva l [] = l)")
        self.assertEqual(self.round(), ("a.ml", "unsafe"))

    def test_modules_are_watched_too(self):
        self.watch(self.write("a.ml", "let main () = assert (Util.n = 1)"))
        self.assertEqual(self.round(), ("a.ml", "error"))
        self.save("util.ml", "let n = 1")
        self.assertEqual(self.round(), ("a.ml", "safe"))
        self.save("util.ml", "let n = 2")
        self.assertEqual(self.round(), ("a.ml", "unsafe"))

    def test_what_cannot_be_watched(self):
        self.write("a.ml", SAFE)
        for arguments in (["-"], ["missing.ml"], ["a.ml", "--html", "a.ml"], ["chc", "a.ml"]):
            self.assertTrue(self.mlverify("--watch", *arguments, code=3).stderr.startswith("Error: "))


if __name__ == "__main__":
    unittest.main()
