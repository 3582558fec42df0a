"""Presses Tab in each of the named shells. It runs in an unpacked archive."""

import os
import pty
import select
import signal
import sys
import tempfile

SHELLS = {"bash": ["bash", "--norc", "--noprofile", "-i"], "zsh": ["zsh", "-f", "-i"]}
# What is typed before Tab, and what Tab must add.
CASES = [
    ("so", "lve"),
    ("solve quan", "tile"),
    ("solve svm --class-w", "eight"),
    ("solve tv-l1 --iso", "tropic"),
    ("tune lasso --path-l", "ength"),
    ("solve lp --solver cham", "bolle-pock"),
    ("solve svm examples/clo", "uds.svm"),
    ("solve svm --C 1 --json examples/clo", "uds.svm"),
    ("solve svm --weights examples/sal", "es.csv"),
    ("predict LICENSE examples/squ", "ares.csv"),
    ("list --plugins plugins/REA", "DME.txt"),
    ("solve lp --class-w", ""),
]
PATIENCE_SECONDS = 60


def answer(terminal: int, keys: str) -> str:
    """Types a line, and returns the arguments that the stand-in for the command was given."""
    os.write(terminal, keys.encode() + b"\n")
    screen = b""
    while b">>>" not in screen.partition(b"<<<")[2]:
        if not select.select([terminal], [], [], PATIENCE_SECONDS)[0]:
            sys.exit(f"no answer to {keys!r}; the screen shows {screen!r}")
        screen += os.read(terminal, 4096)
    return screen.partition(b"<<<")[2].partition(b">>>")[0].decode()


def check(shell: str, home: str) -> None:
    child, terminal = pty.fork()
    if child == 0:
        os.execvpe(shell, SHELLS[shell], {"PATH": os.environ["PATH"], "HOME": home, "TERM": "vt100"})
    try:
        answer(terminal, r"""smartcd() { printf '<\74<%s>\76>\n' "$*"; }; smartcd""")
        answer(terminal, ". completion/smartcd.bash; smartcd")
        for typed, added in CASES:
            completed = answer(terminal, f"smartcd {typed}\t")
            if completed != typed + added:
                sys.exit(f"{shell} completed {typed!r} to {completed!r}, not {typed + added!r}")
    finally:
        os.kill(child, signal.SIGKILL)
        os.waitpid(child, 0)
    print(f"ok: {len(CASES)} completions in {shell}")


for name in sys.argv[1:]:
    with tempfile.TemporaryDirectory() as folder:
        check(name, folder)
