"""Runs a random sample of the mutants that cargo-mutants lists, with the fuzzer as the only test."""

import json
import random
import subprocess
from collections import Counter
from dataclasses import dataclass

from scratch import Problem, Scratch, core_flags, heading, needs_c, row

# The fuzzer does not run these, or they are part of its judge.
LEFT_OUT = ("ir/print.rs", "ir/json.rs", "ir/validate.rs", "c/batch.rs", "rust/", "rust.rs")


@dataclass(frozen=True, order=True)
class Mutant:
    name: str
    patch: str


def listed(scratch: Scratch) -> list[Mutant]:
    command = ["cargo", "mutants", "--package", "lozenge-compiler", "--list", "--json", "--diff"]
    done = subprocess.run(command, cwd=scratch.tree, capture_output=True, text=True)
    if done.returncode != 0:
        raise Problem(f"{done.stderr}help: cargo install --locked cargo-mutants")
    mutants = []
    for entry in json.loads(done.stdout):
        path, start = entry["file"], entry["span"]["start"]
        short = path.removeprefix("compiler/src/")
        if not short.startswith(LEFT_OUT):
            # Where a patch names the new file, these diffs describe the change.
            _, change, hunks = entry["diff"].split("\n", 2)
            name = f"{short}:{start['line']}:{start['column']}: {change.removeprefix('+++ ')}"
            mutants.append(Mutant(name, f"--- a/{path}\n+++ b/{path}\n{hunks}"))
    return sorted(mutants)


def run(scratch: Scratch, count: int, seed: int, seconds: int, only: list[str]) -> None:
    """Runs the first `count` that build, or every mutant whose name starts with one of `only`."""
    mutants = listed(scratch)
    print(f"{len(mutants)} mutants, shuffled with seed {seed}.\n")
    random.Random(seed).shuffle(mutants)
    if only:
        mutants = [mutant for mutant in mutants if mutant.name.startswith(tuple(only))]
    heading("Mutant", "Run", "Result", "Programs", "Signature")
    results: Counter[str] = Counter()
    unbuilt = 0
    for mutant in mutants:
        if results.total() == count:
            break
        through_c = needs_c(mutant.patch)
        with scratch.patched(mutant.patch):
            if scratch.build():
                unbuilt += 1
                continue
            campaign = scratch.fuzz(seconds, core_flags(through_c=through_c))
            # Valid IR can still give C that draws a warning.
            if not (through_c or campaign.finding or campaign.breakdown):
                second = scratch.fuzz(1, core_flags(through_c=True))
                if second.finding or second.breakdown:
                    campaign, through_c = second, True
        if finding := campaign.finding:
            result, programs, signature = "caught", finding.programs, finding.signature
        else:
            result = f"the fuzzer {campaign.breakdown}" if campaign.breakdown else "survived"
            programs, signature = campaign.programs, ""
        results[result] += 1
        row(f"`{mutant.name}`", "C" if through_c else "in process", result, programs, signature)
    counts = ", ".join(f"{result}: {times}" for result, times in results.most_common())
    print(f"\n{results.total()} built ({counts}), and {unbuilt} did not.")
