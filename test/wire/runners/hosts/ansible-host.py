"""Forks for each playbook and each module, so that Ansible loads once. See host-pool.ts."""

import gc
import json
import os
import shutil
import sys
import tempfile
import traceback

from ansible.cli.playbook import PlaybookCLI
from ansible.plugins import loader
from ansible.plugins.connection.local import Connection

# Loaded here so that no playbook pays for them.
import ansible.module_utils.basic  # noqa: F401
import ansible.module_utils.urls  # noqa: F401

CHANNEL = 3
PLAYBOOK = ".playbook.yml"


def in_child(work):
    """Returns the exit code of a child that does the work."""
    child = os.fork()
    if child == 0:
        code = 1
        try:
            code = work()
        except SystemExit as stop:
            code = stop.code
        except BaseException:
            traceback.print_exc()
        finally:
            sys.stdout.flush()
            sys.stderr.flush()
            os._exit(code or 0)
    return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])


start_command = Connection.exec_command


def exec_command(self, cmd, in_data=None, sudoable=True):
    """Runs a module that is piped to a bare interpreter in a copy of this one."""
    if not in_data or "=" in cmd:
        return start_command(self, cmd, in_data, sudoable)
    with tempfile.TemporaryFile() as out, tempfile.TemporaryFile() as err:

        def run_module():
            sys.stdout, sys.stderr = (open(it.fileno(), "w") for it in (out, err))
            exec(in_data, {"__name__": "__main__"})

        code = in_child(run_module)
        out.seek(0)
        err.seek(0)
        return code, out.read(), err.read()


def run_playbook(job):
    os.close(CHANNEL)
    os.dup2(os.open(job["stdout"], os.O_WRONLY), 1)
    os.dup2(os.open(job["stderr"], os.O_WRONLY), 2)
    os.chdir(job["cwd"])
    for name in [it for it in os.environ if not it.startswith("ANSIBLE_")]:
        del os.environ[name]
    os.environ.update(job["env"])
    # Ansible looks for files beside the playbook.
    shutil.copy(job["file"], PLAYBOOK)
    try:
        return PlaybookCLI(["ansible-playbook", PLAYBOOK]).run()
    finally:
        os.remove(PLAYBOOK)


Connection.exec_command = exec_command
for name in ("uri", "debug"):
    loader.module_loader.find_plugin(f"ansible.builtin.{name}")
    loader.action_loader.get(f"ansible.builtin.{name}", class_only=True)
loader.strategy_loader.get("linear", class_only=True)
loader.connection_loader.get("local", class_only=True)
list(loader.callback_loader.all(class_only=True))
gc.freeze()
for line in open(CHANNEL, "rb", closefd=False):
    os.write(CHANNEL, b"%d\n" % in_child(lambda: run_playbook(json.loads(line))))
