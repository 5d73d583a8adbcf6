"""Runs bash scripts in which `http` is HTTPie, loaded only once. See host-pool.ts.

In the script, `http` is a function that sends its arguments here and waits. A fork of this process
then runs HTTPie's own `main` on that function's open files.
"""

import gc
import json
import os
import socket
import subprocess
import sys
import threading
import time
import traceback

import encodings.idna  # noqa: F401
import httpie.cli.definition  # noqa: F401
import mimetypes
from httpie.context import Environment
from httpie.core import main
from httpie.plugins.registry import plugin_manager

CHANNEL = 3

SHIM = r"""
http() {
  local status
  printf '%s\0' "$BASHPID" "$#" "$@" >&"$HOST_SOCKET"
  read -r -u "$HOST_SOCKET" status
  return "$status"
} 9>&1
export -f http
timeout() { command timeout "$1" "$2" bash --norc -c '"$@"' - "${@:3}"; }
. "$0"
"""


def words(stream):
    word = b""
    while byte := stream.read(1):
        if byte == b"\0":
            yield os.fsdecode(word)
            word = b""
        else:
            word += byte


def call_main(args, stdin, stdout, stderr):
    env = Environment(stdin=stdin, stdout=stdout, stderr=stderr)
    # Otherwise HTTPie asks its makers' server for a newer version.
    env.config["disable_update_warnings"] = True
    try:
        return main(["http", *args], env)
    finally:
        stdout.flush()
        stderr.flush()


def end_with(caller):
    while os.path.exists(f"/proc/{caller}"):
        time.sleep(0.1)
    os._exit(1)


def run_httpie(job, caller, args):
    os.chdir(job["cwd"])
    os.environ.clear()
    os.environ.update(job["env"])
    stdin = open(f"/proc/{caller}/fd/0", encoding="utf-8")
    stdout = open(f"/proc/{caller}/fd/9", "a", encoding="utf-8")
    sys.stderr = open(job["stderr"], "a", encoding="utf-8")
    threading.Thread(target=end_with, args=[caller], daemon=True).start()
    args = [arg.replace("@/dev/fd/", f"@/proc/{caller}/fd/") for arg in args]
    return call_main(args, stdin, stdout, sys.stderr)


def run(job):
    ours, theirs = socket.socketpair()
    with open(job["stdout"], "a") as stdout, open(job["stderr"], "a") as stderr:
        script = subprocess.Popen(
            ["bash", "--norc", "-c", SHIM, job["file"]],
            cwd=job["cwd"],
            env={**job["env"], "HOST_SOCKET": str(theirs.fileno())},
            stdout=stdout,
            stderr=stderr,
            pass_fds=[theirs.fileno()],
        )
    theirs.close()
    with ours, ours.makefile("rb") as stream:
        calls = words(stream)
        for caller in calls:
            args = [next(calls) for _ in range(int(next(calls)))]
            child = os.fork()
            if child == 0:
                status = 1
                try:
                    status = run_httpie(job, caller, args)
                except BaseException:
                    with open(job["stderr"], "a") as stderr:
                        traceback.print_exc(file=stderr)
                finally:
                    os._exit(status)
            status = os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])
            if os.path.exists(f"/proc/{caller}"):
                ours.sendall(b"%d\n" % status)
    return script.wait()


# Looking for plugins takes longer than a request, and none is wanted.
plugin_manager.load_installed_plugins = lambda directory=None: None
# A dry run loads what HTTPie imports late.
with open(os.devnull, "w") as nowhere:
    call_main(["--offline", "127.0.0.1", "a=1"], None, nowhere, nowhere)
mimetypes.init()
gc.freeze()
for line in open(CHANNEL, "rb", closefd=False):
    os.write(CHANNEL, b"%d\n" % run(json.loads(line)))
