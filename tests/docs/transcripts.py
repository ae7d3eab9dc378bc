"""Checks pages of the manual: their transcripts, and their links to other files.

A transcript is a `console` block. The commands of one page run in order, in one scratch folder that
has copies of examples/ and docs/. A block that follows `<!-- file: NAME -->` is saved there first.
"""
import argparse
import difflib
import os
import re
import shutil
import subprocess
import sys
import tempfile
from pathlib import Path

ROOT = Path(__file__).resolve().parents[2]
BLOCK = re.compile(r"^(?:<!-- file: (?P<file>\S+) -->\n)?```(?P<kind>\w*)\n(?P<body>.*?)^```$", re.M | re.S)
# Times and the counts of a search depend on the machine.
VARYING = re.compile(r'("seconds": ?|seconds: |time=")[0-9.]+|(turned up in )\d+')

# So that a busy machine changes no verdict, the default time limit is raised.
WRAPPER = """#!/bin/sh
case " $* " in *" --timeout"* | *" --help "* | *" --version "*) exec "{0}" "$@" ;; esac
exec "{0}" "$@" --timeout 120
"""


def prepare(scratch, mlverify):
    for folder in ("examples", "docs"):
        shutil.copytree(ROOT / folder, scratch / folder)
    wrapper = scratch / "build" / "mlverify"
    wrapper.parent.mkdir()
    wrapper.write_text(WRAPPER.format(mlverify.resolve()))
    wrapper.chmod(0o755)


def transcript(body, scratch):
    """The block's commands, each followed by what it prints now."""
    environment = dict(os.environ, PATH=f"{scratch / 'build'}:{os.environ['PATH']}", LC_ALL="C")
    text, status = "", 0
    for command in re.findall(r"^\$ ((?:.*\\\n)*.*)$", body, re.M):
        done = subprocess.run(["bash", "-c", f"(exit {status})\n{command}"], cwd=scratch, env=environment, text=True,
                              stdin=subprocess.DEVNULL, stdout=subprocess.PIPE, stderr=subprocess.STDOUT)
        text, status = f"{text}$ {command}\n{done.stdout}", done.returncode
    return text


def rerun(page, mlverify):
    with tempfile.TemporaryDirectory() as folder:
        scratch = Path(folder)
        prepare(scratch, mlverify)

        def renewed(block):
            if block["file"]:
                (scratch / block["file"]).write_text(block["body"])
            if block["kind"] != "console":
                assert not block["body"].startswith("$ "), f"this transcript is no console block: {block[0]}"
                return block[0]
            now = transcript(block["body"], scratch)
            agrees = VARYING.sub("", now) == VARYING.sub("", block["body"])
            return block[0] if agrees else f"```console\n{now}```"

        return BLOCK.sub(renewed, page.read_text())


def broken_links(page):
    targets = re.findall(r"\]\(([^)#:]+)(?:#[^)]*)?\)", BLOCK.sub("", page.read_text()))
    return [f"{page} links to {target}, which is missing" for target in targets if not (page.parent / target).exists()]


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--update", action="store_true", help="rewrite the transcripts")
    parser.add_argument("mlverify", type=Path)
    parser.add_argument("pages", nargs="+", type=Path)
    options = parser.parse_args()
    faults = []
    for page in options.pages:
        now = rerun(page, options.mlverify)
        if options.update:
            page.write_text(now)
        faults += difflib.unified_diff(page.read_text().splitlines(), now.splitlines(), str(page),
                                       "now (scripts/update-reports accepts it)", lineterm="")
        faults += broken_links(page)
    sys.exit("\n".join(faults) or None)


if __name__ == "__main__":
    main()
