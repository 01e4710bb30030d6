"""A copy of the checkout, in which one patch at a time is applied, built and fuzzed."""

import copy
import json
import os
import re
import resource
import shutil
import signal
import subprocess
import tempfile
import time
from collections.abc import Iterable, Iterator
from contextlib import contextmanager
from dataclasses import dataclass, replace
from pathlib import Path

CHECKOUT = Path(__file__).resolve().parents[2]
# Each patch costs a build, so builds matter more than the speed of what they make.
PROFILE = {"LTO": "off", "OPT_LEVEL": "1", "CODEGEN_UNITS": "256", "INCREMENTAL": "true"}
MEMORY = 4 << 30
# The fuzzer finishes the batch in hand when its time is up.
GRACE_SECONDS = 30
# A budget in programs allows for a machine so busy that it gives the fuzzer this share of a core.
LEAST_SHARE = 0.25
OWN_CAMPAIGN = re.compile(r"^Its campaign is `(.+)`\.$", re.MULTILINE)

# The arguments that pick a campaign of `lozenge fuzz`.
Flags = tuple[str, ...]


class Problem(Exception):
    """Something that makes the measurement meaningless."""


@dataclass(frozen=True)
class Finding:
    signature: str
    programs: int
    # In nodes of core, or in lines of Haskell.
    size: int
    size_before: int


@dataclass(frozen=True)
class Campaign:
    seconds: float
    programs: int = 0
    finding: Finding | None = None
    # How the fuzzer itself ended, if it failed without a finding.
    breakdown: str | None = None
    # With those of the C compiler and the compiled programs.
    processor_seconds: float = 0


def target_of(patch: str) -> str:
    """The file that a patch changes."""
    header = next(line for line in patch.splitlines() if line.startswith("+++ b/"))
    return header.removeprefix("+++ b/")


def is_only_in_c(path: str) -> bool:
    """Whether a fault in this file cannot show in the IR's interpreter."""
    analyses = (f"compiler/ir/src/{name}.rs" for name in ("storage", "neighbours", "writers"))
    return path.startswith(("compiler/backends/", *analyses))


def core_flags(*, through_c: bool, features: str = "all") -> Flags:
    return ("--features", features) + (() if through_c else ("--in-process",))


def flags_for(patch: str) -> Flags:
    """The campaign that must catch a patch: the one that it names, or else one on the core."""
    if named := OWN_CAMPAIGN.search(patch):
        return tuple(named[1].split())
    # Programs with data in place are several times as long, so only those faults get them.
    is_in_place = "It needs data in place." in patch.splitlines()
    features = "-pointers" if is_in_place else "-cells,-arrays,-pointers"
    return core_flags(through_c=is_only_in_c(target_of(patch)), features=features)


def unit_of(flags: Flags) -> str:
    return "lines" if "--haskell" in flags else "nodes"


def git_apply(tree: Path, patch: str, *flags: str) -> None:
    # Inside some other repository, git would look for the files from that one's root.
    environment = os.environ | {"GIT_CEILING_DIRECTORIES": str(tree.parent)}
    command = ["git", "apply", *flags]
    done = subprocess.run(
        command, cwd=tree, env=environment, input=patch.encode(), capture_output=True
    )
    if done.returncode != 0:
        raise Problem(done.stderr.decode().strip())


def row(*cells: object) -> None:
    print("| " + " | ".join(str(cell).replace("|", "\\|") for cell in cells) + " |", flush=True)


def heading(*cells: str) -> None:
    row(*cells)
    print("|---" * len(cells) + "|", flush=True)


def children_seconds() -> float:
    usage = resource.getrusage(resource.RUSAGE_CHILDREN)
    return usage.ru_utime + usage.ru_stime


def limit_resources(processor_seconds: int | None) -> None:
    if processor_seconds:
        resource.setrlimit(resource.RLIMIT_CPU, (processor_seconds, processor_seconds + 1))
    resource.setrlimit(resource.RLIMIT_DATA, (MEMORY, MEMORY))
    resource.setrlimit(resource.RLIMIT_CORE, (0, 0))


class Scratch:
    def __init__(self, folder: Path, jobs: int, *, is_dev: bool = False) -> None:
        self.tree = folder.resolve() / "tree"
        self.target = folder.resolve() / "target"
        self.jobs = jobs
        self.is_dev = is_dev
        self.program = self.target / ("debug" if is_dev else "release") / "lozenge"

    def write(self, name: str, content: bytes) -> None:
        """Leaves a file alone if it is the same, so that cargo keeps what it has built."""
        path = self.tree / name
        if not (path.is_file() and path.read_bytes() == content):
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_bytes(content)

    def copy_checkout(self) -> None:
        """Makes the copy hold the tracked files, and no others."""
        listed = subprocess.check_output(["git", "ls-files", "-z"], cwd=CHECKOUT, text=True)
        names = {name for name in listed.split("\0") if (CHECKOUT / name).is_file()}
        # A folder comes after all that it holds.
        for path in sorted(self.tree.rglob("*"), reverse=True):
            if path.is_dir():
                if not any(path.iterdir()):
                    path.rmdir()
            elif path.relative_to(self.tree).as_posix() not in names:
                path.unlink()
        for name in names:
            self.write(name, (CHECKOUT / name).read_bytes())
            shutil.copymode(CHECKOUT / name, self.tree / name)

    def keep_build(self, name: str) -> None:
        shutil.copy(self.program, self.program.with_name(name))

    def with_build(self, name: str) -> "Scratch":
        """The same, fuzzing with a build that was kept."""
        other = copy.copy(self)
        other.program = self.program.with_name(name)
        return other

    @contextmanager
    def patched(self, patch: str) -> Iterator[None]:
        path = self.tree / target_of(patch)
        original = path.read_bytes()
        git_apply(self.tree, patch)
        try:
            yield
        finally:
            path.write_bytes(original)

    def cargo(self, verb: str, *words: str, **variables: str) -> subprocess.CompletedProcess[str]:
        profile = {f"CARGO_PROFILE_RELEASE_{k}": v for k, v in PROFILE.items()}
        command = ["cargo", verb, "--quiet", "--locked", f"-j{self.jobs}"]
        command += [] if self.is_dev else ["--release"]
        command += ["--target-dir", str(self.target), *words]
        environment = os.environ | profile | variables
        return subprocess.run(
            command, cwd=self.tree, env=environment, capture_output=True, text=True
        )

    def build(self) -> str | None:
        """Gives the errors, if there are any."""
        done = self.cargo("build")
        return done.stderr if done.returncode != 0 else None

    def fuzz(
        self,
        seconds: int,
        flags: Flags,
        *,
        reduce: bool = False,
        programs: int | None = None,
        variables: dict[str, str] | None = None,
    ) -> Campaign:
        """Runs for `seconds`. Given `programs` it runs those, and hangs if they take more than
        `seconds` of the processor."""
        before = children_seconds()
        campaign = self.launch(seconds, flags, reduce, programs, variables or {})
        return replace(campaign, processor_seconds=children_seconds() - before)

    def launch(
        self,
        seconds: int,
        flags: Flags,
        reduce: bool,
        programs: int | None,
        variables: dict[str, str],
    ) -> Campaign:
        budget = ["--count", str(programs)] if programs else ["--time", f"{seconds}s"]
        patience = GRACE_SECONDS + (seconds / LEAST_SHARE if programs else seconds)
        with tempfile.TemporaryDirectory() as folder:
            command = [str(self.program), "fuzz", "--seed", "1", *flags, *budget]
            command += ["--jobs", str(self.jobs), "--fail-fast"]
            command += ["--json", "--out", f"{folder}/out"]
            command += [] if reduce else ["--no-reduce"]
            start = time.monotonic()
            with subprocess.Popen(
                command,
                env=os.environ | variables | {"TMPDIR": folder},
                stdout=subprocess.PIPE,
                stderr=subprocess.PIPE,
                process_group=0,
                preexec_fn=lambda: limit_resources(seconds if programs else None),
            ) as fuzzer:
                try:
                    output, errors = fuzzer.communicate(timeout=patience)
                except subprocess.TimeoutExpired:
                    return Campaign(time.monotonic() - start, breakdown="hangs")
                finally:
                    if fuzzer.poll() is None:
                        os.killpg(fuzzer.pid, signal.SIGKILL)
            elapsed = time.monotonic() - start
        if not output:
            if fuzzer.returncode == -signal.SIGXCPU:
                return Campaign(elapsed, breakdown="hangs")
            if b"alloc" in errors or b"mmap" in errors:
                return Campaign(elapsed, breakdown="runs out of memory")
            if fuzzer.returncode < 0:
                return Campaign(elapsed, breakdown="aborts")
            raise Problem(f"the fuzzer failed:\n{errors.decode(errors='replace')}")
        results = json.loads(output)
        if results["agreed"] == results["disagreed"] == 0:
            return Campaign(elapsed, results["programs"], breakdown="compares nothing")
        unit = unit_of(flags)
        findings = (
            Finding(found["signature"], found["index"] + 1, found[unit], found[f"{unit}_before"])
            for found in results["findings"]
        )
        return Campaign(elapsed, results["programs"], next(findings, None))

    def prepare(self, campaigns: Iterable[Flags]) -> None:
        """Copies the checkout, and makes sure that it passes these campaigns without a patch."""
        self.copy_checkout()
        if errors := self.build():
            raise Problem(f"the unpatched tree does not build:\n{errors}")
        for flags in campaigns:
            campaign = self.fuzz(3, flags)
            if campaign.finding or campaign.breakdown:
                raise Problem(f"the unpatched tree fails {' '.join(flags)}: {campaign}")
