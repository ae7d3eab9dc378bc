"""A small client of the Language Server Protocol, and a look at the processes under a server."""
import json
import queue
import subprocess
import threading
import time
from pathlib import Path

from command import MLVERIFY

PATIENCE = 240


def descendants(pid):
    """Those that have ended and that nobody has waited for count too."""
    parents = {}
    for stat in Path("/proc").glob("[0-9]*/stat"):
        try:
            parents[int(stat.parent.name)] = int(stat.read_text().rpartition(")")[2].split()[1])
        except (OSError, IndexError):
            pass
    found = {pid}
    while more := {child for child, parent in parents.items() if parent in found} - found:
        found |= more
    return found - {pid}


def eventually(condition):
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        assert time.monotonic() < deadline, "it never happened"
        time.sleep(0.02)
    return result


def listen(read):
    """A queue of what `read` gives, up to and with the first false value."""
    items = queue.Queue()

    def run():
        while item := read():
            items.put(item)
        items.put(item)

    threading.Thread(target=run, daemon=True).start()
    return items


def start(test, *arguments, **settings):
    """Runs mlverify on pipes until the test ends."""
    process = test.enterContext(subprocess.Popen([MLVERIFY, *arguments], cwd=test.folder, stdin=subprocess.PIPE,
                                                 stdout=subprocess.PIPE, **settings))
    test.addCleanup(process.kill)
    return process


class Editor:
    def __init__(self, test, *arguments, capabilities=None):
        limit = [] if "--timeout" in arguments else ["--timeout", str(PATIENCE)]
        self.server = start(test, "lsp", *arguments, *limit)
        self.messages = listen(self.read)
        self.uri = (test.folder / "my file.ml").as_uri()
        self.version = self.requests = 0
        self.heard = []
        self.request("initialize", capabilities=capabilities or {})

    def read(self):
        header = self.server.stdout.readline()
        return header and self.server.stdout.readline() and json.loads(self.server.stdout.read(int(header.split()[1])))

    def write(self, body):
        self.server.stdin.write(b"Content-Length: %d\r\n\r\n%s" % (len(body), body))
        self.server.stdin.flush()

    def notify(self, method, **parameters):
        self.write(json.dumps({"jsonrpc": "2.0", "method": method, "params": parameters}).encode())

    def wait_for(self, condition):
        while True:
            self.heard.append(self.messages.get(timeout=PATIENCE))
            if condition(self.heard[-1]):
                return self.heard[-1]

    def request(self, method, **parameters):
        self.requests += 1
        self.write(json.dumps({"jsonrpc": "2.0", "id": self.requests, "method": method, "params": parameters}).encode())
        reply = self.wait_for(lambda message: "method" not in message and message["id"] == self.requests)
        return reply["result"] if "result" in reply else reply["error"]

    def ask(self, method, **parameters):
        return self.request(f"textDocument/{method}", textDocument={"uri": self.uri}, **parameters)

    def type(self, text, **change):
        self.version += 1
        self.text = text
        document = {"uri": self.uri, "version": self.version}
        if self.version == 1:
            self.notify("textDocument/didOpen", textDocument={**document, "languageId": "ocaml", "text": text})
        else:
            self.notify("textDocument/didChange", textDocument=document, contentChanges=[{"text": text, **change}])

    def diagnostics(self, condition=lambda codes: codes and "checking" not in codes):
        """The next diagnostics of the latest text whose codes meet the condition."""
        def fits(message):
            news = message.get("params", {})
            return (news.get("uri"), news.get("version")) == (self.uri, self.version) and condition(
                [one["code"] for one in news["diagnostics"]])
        return self.wait_for(fits)["params"]["diagnostics"]

    def check(self, text):
        """The diagnostics once the check is over."""
        self.type(text)
        self.diagnostics()
        self.settle()
        return [one["params"]["diagnostics"] for one in self.heard if "diagnostics" in one.get("params", {})][-1]

    def settle(self):
        eventually(lambda: not descendants(self.server.pid))
        self.ask("codeLens")
