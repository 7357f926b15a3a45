"""Keeps one Java process between calls. Its protocol is described in the class CommandServer."""

import atexit
import json
import locale
import os
import re
import shutil
import subprocess
import tempfile
import threading
from pathlib import Path
from typing import Any

from ._errors import GecError

# A child cannot follow a change in these variables, or in the working directory, so such a change starts a new one.
_VARIABLES = re.compile(r"GEC.*|.*JAVA.*|PATH")

# Plugins' jars may be rebuilt between calls, and a study or Spark may leave much behind, so these get their own child.
_NOT_KEPT = re.compile(r"simulate|--(plugin|spark).*", re.DOTALL)


def _launcher() -> list[str]:
    if other := os.environ.get("GEC"):
        if not shutil.which(other):
            raise GecError(f"The variable GEC names {other}, which is not a program.", "no-launcher")
        return [other]
    home = os.environ.get("JAVA_HOME")
    java = shutil.which("java", path=os.path.join(home, "bin") if home else None)
    if not java:
        raise GecError("gec needs Java 17 or later: put java on the PATH, or set JAVA_HOME.", "no-java")
    bundle = Path(__file__).with_name("java")
    if not bundle.exists():
        raise GecError("This copy of gec was installed without its jars: set GEC to a launcher.", "no-launcher")
    return [
        java, f"@{bundle / 'jvm.options'}", "--add-modules=jdk.incubator.vector,ALL-DEFAULT",
        *os.environ.get("GEC_JAVA_OPTS", "").split(),
        "--module-path", str(bundle / "lib"), "--module", "org.gec.cli/org.gec.cli.Main",
    ]


def _setting() -> tuple[str, dict[str, str]]:
    return os.getcwd(), {name: os.environ[name] for name in os.environ if _VARIABLES.fullmatch(name)}


class _Child:
    """One process, which runs one command at a time."""

    def __init__(self, words: list[str]) -> None:
        """The launcher reads the first command's words, to build the extensions that they ask for."""
        command = [*_launcher(), "serve", *words]
        self.setting = _setting()
        self.log = tempfile.TemporaryFile()
        # Java reads file names by the locale, even where Python does not.
        utf8 = locale.setlocale(locale.LC_CTYPE).upper().replace("-", "").endswith("UTF8")
        # In a session of its own, the child does not get the Ctrl-C that is meant for other Python code.
        self.process = subprocess.Popen(
            command, stdin=subprocess.PIPE, stdout=subprocess.PIPE, stderr=self.log, bufsize=0,
            env=None if utf8 else {**os.environ, "LC_ALL": "C.UTF-8"}, start_new_session=True,
        )

    def accepts(self, words: list[str]) -> bool:
        """Sends a request, and returns whether the child was still there to start it."""
        request = (" ".join(word.encode(errors="surrogateescape").hex() for word in words) + "\n").encode()
        try:
            while request and self.process.stdin:
                request = request[self.process.stdin.write(request):]
        except OSError:
            return False
        return self.says("gec-started")

    def says(self, answer: str) -> bool:
        return any(line.startswith(answer.encode()) for line in self.process.stdout or [])

    def last_words(self) -> str:
        self.log.seek(0)
        return self.log.read().decode(errors="replace")

    def let_go(self) -> None:
        """Closes this process's ends of the pipes. The child exits once nobody holds its input open."""
        for stream in (self.process.stdin, self.process.stdout, self.log):
            if stream:
                stream.close()

    def stop(self) -> None:
        """After an interrupt, the program must be gone before its folder is."""
        self.process.kill()
        self.process.wait()
        self.let_go()


class _Children:
    """The child that waits for the next call. Threads that call at once each get their own, of which one is kept."""

    def __init__(self) -> None:
        self._lock = threading.Lock()
        self._idle: _Child | None = None
        self._inherited: list[_Child] = []

    def swap(self, child: _Child | None) -> _Child | None:
        with self._lock:
            previous, self._idle = self._idle, child
        return previous

    def stop_idle(self, replacement: _Child | None = None) -> None:
        if previous := self.swap(replacement):
            previous.stop()

    def forget_after_fork(self) -> None:
        """The parent goes on using its child. This copy is kept so that its finaliser does not look for the process."""
        self._lock = threading.Lock()
        if child := self.swap(None):
            child.let_go()
            self._inherited.append(child)


_children = _Children()
atexit.register(_children.stop_idle)
if hasattr(os, "register_at_fork"):
    os.register_at_fork(after_in_child=_children.forget_after_fork)


def run_command(words: list[str], folder: Path) -> tuple[dict[str, Any], str]:
    """Returns a command's JSON or, if it gave none, an empty dict and what it said."""
    keep = not os.environ.get("GEC_PLUGINS") and not any(_NOT_KEPT.fullmatch(word) for word in words)
    output, errors = folder / "result.json", folder / "errors.txt"
    request = [str(output), str(errors), *words]
    child = _children.swap(None) if keep else None
    try:
        if child and child.setting == _setting() and child.accepts(request):
            finished = child.says("gec-done")
            # A new child's launcher may be able to build the extension that this one lacks.
            is_answer = not finished or _read(output).get("error", {}).get("code") != "missing-extension"
        else:
            finished = is_answer = False
        if child is None or not is_answer:
            if child:
                child.stop()
            child = _Child(words)
            finished = child.accepts(request) and child.says("gec-done")
        result = _read(output) if finished else {}
        said = errors.read_text(encoding="utf-8") if finished and errors.exists() else child.last_words()
        if finished and keep:
            kept, child = child, None
            _children.stop_idle(kept)
        return result, said
    finally:
        if child:
            child.stop()


def _read(path: Path) -> dict[str, Any]:
    try:
        result: dict[str, Any] = json.loads(path.read_bytes())
    except (OSError, ValueError):
        return {}
    return result
