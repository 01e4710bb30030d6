"""The same back end, staying up for a whole batch, so that Python starts only once.

usage: lozenge fuzz --backend 'python3 batch.py' --batch ir
"""

import os
import sys
import traceback
from pathlib import Path

import backend


def execute(script: str) -> int:
    """Gives the status that the script would exit with."""
    try:
        exec(compile(Path(script).read_text(), script, "exec"), {"__name__": "__main__"})
    except SystemExit as stop:
        return int(stop.code or 0)
    except BaseException:
        traceback.print_exc()
        return 1
    return 0


def run(script: str, input_file: str, output_file: str) -> int:
    """Runs it in a copy of this process, which shares only standard error with us."""
    child = os.fork()
    if child == 0:
        os.dup2(os.open(input_file, os.O_RDONLY), 0)
        os.dup2(os.open(output_file, os.O_WRONLY), 1)
        status = execute(script)
        sys.stdout.flush()
        sys.stderr.flush()
        os._exit(status)
    return os.waitstatus_to_exitcode(os.waitpid(child, 0)[1])


def answer(request: list[str]) -> int:
    match request:
        case ["build", program, out]:
            return backend.main(Path(program), Path(out))
        case ["run", out, input_file, output_file]:
            return run(out, input_file, output_file)
        case _:
            return backend.UNSUPPORTED


if __name__ == "__main__":
    for line in sys.stdin:
        print(answer(line.removesuffix("\n").split("\t")), flush=True)
