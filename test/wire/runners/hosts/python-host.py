"""Forks for each program, so that requests loads once. See host-pool.ts."""

import gc
import json
import os
import sys
import traceback

# Loaded here so that no program pays for them.
import encodings.idna  # noqa: F401
import netrc  # noqa: F401
import requests  # noqa: F401

CHANNEL = 3


def run(job):
    os.close(CHANNEL)
    os.dup2(os.open(job["stdout"], os.O_WRONLY), 1)
    os.dup2(os.open(job["stderr"], os.O_WRONLY), 2)
    os.chdir(job["cwd"])
    os.environ.clear()
    os.environ.update(job["env"])
    sys.argv = [job["file"]]
    names = {"__name__": "__main__", "__file__": job["file"]}
    try:
        with open(job["file"], "rb") as file:
            exec(compile(file.read(), job["file"], "exec"), names)
        return 0
    except SystemExit as stop:
        if stop.code is None or isinstance(stop.code, int):
            return stop.code or 0
        print(stop.code, file=sys.stderr)
        return 1
    except BaseException:
        traceback.print_exc()
        return 1
    finally:
        # Closes the files that the program left open, as the interpreter would on exit.
        names.clear()
        sys.stdout.flush()
        sys.stderr.flush()


gc.freeze()
for line in open(CHANNEL, "rb", closefd=False):
    child = os.fork()
    if child == 0:
        os._exit(run(json.loads(line)))
    _, status = os.waitpid(child, 0)
    os.write(CHANNEL, b"%d\n" % os.waitstatus_to_exitcode(status))
