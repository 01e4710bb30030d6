"""Runs the shards of a fuzzing campaign on a Dask cluster, and merges their results.

Every worker needs `lozenge` and a C compiler, but no shared file system: a shard's folder comes
back as bytes. A shard depends only on its arguments, so Dask can run it again if its worker dies.
"""

import argparse
import subprocess
import sys
import tempfile
from pathlib import Path

from distributed import Client, as_completed

Files = dict[str, bytes]


def run_shard(command: list[str], shard: str) -> Files:
    with tempfile.TemporaryDirectory() as scratch:
        arguments = ["--shard", shard, "--jobs", "1", "--out", scratch]
        result = subprocess.run(command + arguments, capture_output=True, text=True, check=False)
        # 1 means that it found something, which is a result too.
        if result.returncode not in (0, 1):
            raise RuntimeError(f"shard {shard} exited with {result.returncode}: {result.stderr}")
        files = (path for path in Path(scratch).rglob("*") if path.is_file())
        return {str(path.relative_to(scratch)): path.read_bytes() for path in files}


def run_campaign(client: Client, lozenge: str, flags: list[str], shards: int, out: Path) -> int:
    """Gives the exit code of `lozenge fuzz merge`. Shards already in `out` are not run again."""
    folders = {f"{i}/{shards}": out / f"shard-{i}" for i in range(shards)}
    pending = {
        client.submit(run_shard, [lozenge, "fuzz", *flags], shard, retries=2): folder
        for shard, folder in folders.items()
        if not folder.exists()
    }
    for future in as_completed(pending):
        staged = pending[future].with_suffix(".partial")
        for name, content in future.result().items():
            (staged / name).parent.mkdir(parents=True, exist_ok=True)
            (staged / name).write_bytes(content)
        staged.rename(pending.pop(future))
    merge = [lozenge, "fuzz", "merge", "--out", str(out), *map(str, folders.values())]
    return subprocess.run(merge, check=False).returncode


def main() -> int:
    parser = argparse.ArgumentParser(
        description=__doc__, epilog="Other flags, such as --count, go to `lozenge fuzz`."
    )
    parser.add_argument("--scheduler", required=True, help="its address, as tcp://HOST:8786")
    parser.add_argument("--seed", required=True, type=int)
    parser.add_argument("--shards", required=True, type=int)
    parser.add_argument("--out", required=True, type=Path, help="a folder for this campaign alone")
    parser.add_argument("--lozenge", default="lozenge", help="the command, here and on the workers")
    options, flags = parser.parse_known_args()
    flags += ["--seed", str(options.seed)]
    with Client(options.scheduler) as client:
        return run_campaign(client, options.lozenge, flags, options.shards, options.out)


if __name__ == "__main__":
    sys.exit(main())
