"""Runs a random sample of the mutants that cargo-mutants lists, with the fuzzer as the only test."""

import json
import random
import subprocess
import tempfile
from collections import Counter
from dataclasses import dataclass
from pathlib import Path

import schemata
from schemata import Mutant
from scratch import Campaign, Problem, Scratch, core_flags, heading, is_only_in_c, row

CRATES = ("nbe", "passes", "ir", "backends")
# These are part of the fuzzer's judge.
JUDGING = (
    "ir/validate",
    "ir/interpret",
    "ir/store",
    "ir/blocks",
    "ir/shrink",
    "ir/fault",
    "ir/streams",
    "ir/trace",
    "c/batch",
)
# These show a program, read one, or serve the bound on the stack. They compile nothing.
NOT_COMPILING = ("ir/print", "ir/json", "ir/from_json", "c/linkage", "ir/recursion")
# A campaign does not go through the Rust back end, and the tables of thresholds only draw numbers.
UNTRIED = ("rust/", "ir/thresholds", "ir/tuning")
# The one function in those files that the optimiser calls.
KEPT = "Block::ends_in_tail_call"
# About two in three build.
CANDIDATES_FOR_ONE = 2


@dataclass(frozen=True)
class Round:
    through_c: bool
    programs: int


@dataclass(frozen=True)
class Budget:
    """The rounds that a mutant gets in turn, by whether it can show only in C."""

    in_c: tuple[Round, ...]
    before_c: tuple[Round, ...]


# The first round through C is short, because a batch that does not build or that hangs takes long
# to blame. Valid IR can still give C that draws a warning.
QUICK = Budget((Round(True, 8), Round(True, 100)), (Round(False, 1000), Round(True, 8)))
FULL = Budget((Round(True, 8), Round(True, 1200)), (Round(False, 10_000), Round(True, 300)))


def listed(scratch: Scratch) -> list[Mutant]:
    command = ["cargo", "mutants", "--list", "--json"]
    command += [f"--package=lozenge-{name}" for name in CRATES]
    done = subprocess.run(command, cwd=scratch.tree, capture_output=True, text=True)
    if done.returncode != 0:
        raise Problem(f"{done.stderr}help: cargo install --locked cargo-mutants@25.0.1")
    mutants = (
        schemata.mutant_of(entry, (scratch.tree / entry["file"]).read_text(encoding="utf-8"))
        for entry in json.loads(done.stdout)
    )
    left_out = JUDGING + NOT_COMPILING + UNTRIED
    return sorted(
        one for one in mutants if one.function == KEPT or not one.name.startswith(left_out)
    )


@dataclass(frozen=True)
class Trial:
    campaign: Campaign
    has_run: bool
    # A hash of each piece of C that was emitted.
    emitted: frozenset[str]


def attempt(scratch: Scratch, turn: Round, number: int | None, seconds: int) -> Trial:
    with tempfile.TemporaryDirectory() as folder:
        notes = Path(folder) / "notes"
        notes.touch()
        variables = {"LOZENGE_MUTANT": str(number), "LOZENGE_MUTANT_NOTES": str(notes)}
        flags = core_flags(through_c=turn.through_c)
        campaign = scratch.fuzz(seconds, flags, programs=turn.programs, variables=variables)
        lines = frozenset(notes.read_text().splitlines())
    return Trial(campaign, "ran" in lines, lines - {"ran"})


def baselines(scratch: Scratch, budget: Budget) -> dict[Round, Trial]:
    trials = {turn: attempt(scratch, turn, None, 600) for turn in {*budget.in_c, *budget.before_c}}
    for turn, trial in trials.items():
        if trial.campaign.finding or trial.campaign.breakdown:
            raise Problem(f"with no mutant, {turn} fails: {trial.campaign}")
        print(f"With no mutant, {turn} takes {trial.campaign.processor_seconds:.1f} s.")
    return trials


def judge(
    scratch: Scratch, mutant: Mutant, number: int | None, budget: Budget, usual: dict[Round, Trial]
) -> str:
    """Prints its row and gives its result. One with no number has a build of its own."""
    has_run = changes_c = False
    for turn in budget.in_c if is_only_in_c(mutant.path) else budget.before_c:
        trial = attempt(scratch, turn, number, 5 + int(3 * usual[turn].campaign.processor_seconds))
        campaign, where = trial.campaign, "C" if turn.through_c else "in process"
        if found := campaign.finding:
            row(f"`{mutant.name}`", "caught", where, found.programs, found.signature)
            return "caught"
        if campaign.breakdown:
            row(f"`{mutant.name}`", f"the fuzzer {campaign.breakdown}", where, "", "")
            return f"the fuzzer {campaign.breakdown}"
        has_run |= trial.has_run
        changes_c |= trial.emitted != usual[turn].emitted
    evidence = "changes the C" if changes_c else "same C" if has_run else "never runs"
    row(f"`{mutant.name}`", "survived", "", "", "" if number is None else evidence)
    return "survived"


def builds_alone(scratch: Scratch, mutant: Mutant) -> bool:
    scratch.copy_checkout()
    text = (scratch.tree / mutant.path).read_text(encoding="utf-8")
    scratch.write(mutant.path, mutant.applied(text, 0, len(text)).encode())
    return scratch.build() is None


def run(scratch: Scratch, count: int, seed: int, budget: Budget, only: list[str]) -> None:
    """Runs the first `count` that build, of those whose name starts with one of `only`."""
    scratch.copy_checkout()
    everything = listed(scratch)
    print(f"{len(everything)} mutants, shuffled with seed {seed}.")
    mutants = random.Random(seed).sample(everything, len(everything))
    mutants = [mutant for mutant in mutants if mutant.name.startswith(tuple(only or [""]))]
    candidates = dict(enumerate(mutants[: CANDIDATES_FOR_ONE * count]))
    switchable = {number: one for number, one in candidates.items() if one.is_switchable}
    emitter = next(one for one in everything if (one.path, one.function) == schemata.EMITTER)
    accepted = schemata.build(scratch, switchable, emitter)
    usual = baselines(scratch, budget)
    print()
    heading("Mutant", "Result", "Run", "Programs", "Signature, or what a survivor does")
    results: Counter[str] = Counter()
    unbuilt = 0
    for number, mutant in candidates.items():
        if results.total() == count:
            break
        if number in accepted:
            results[judge(scratch.with_build(schemata.BUILD), mutant, number, budget, usual)] += 1
        elif number not in switchable and builds_alone(scratch, mutant):
            results[judge(scratch, mutant, None, budget, usual)] += 1
        else:
            unbuilt += 1
    counts = ", ".join(f"{result}: {times}" for result, times in results.most_common())
    print(f"\n{results.total()} built ({counts}), and {unbuilt} did not.")
