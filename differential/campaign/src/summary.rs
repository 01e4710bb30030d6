//! What a campaign comes to: whether it passes, and its results as JSON.

use crate::state::{RELEASE, VERSION};
use crate::{Finding, Shard, State};
use serde_json::{Value, json};
use std::collections::BTreeSet;

/// A sum names no more than this many of the shards that it lacks.
const MOST_MISSING: usize = 1000;

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Conclusion {
    /// Any findings are known.
    Passed,
    NewFindings,
    NothingCompared,
    /// Of the programs that did not fail, under this percentage were compared to their end.
    TooLittleCompared(u8),
}

impl State {
    pub fn new_findings(&self) -> impl Iterator<Item = &Finding> {
        self.findings.iter().filter(|finding| !self.is_known(finding))
    }

    pub fn conclusion(&self) -> Conclusion {
        let (agreed, least) = (u128::from(self.tally.agreed), self.triage.least_compared);
        if self.new_findings().next().is_some() {
            Conclusion::NewFindings
        } else if agreed == 0 {
            Conclusion::NothingCompared
        } else if 100 * agreed < u128::from(least) * (agreed + u128::from(self.tally.inconclusive))
        {
            Conclusion::TooLittleCompared(least)
        } else {
            Conclusion::Passed
        }
    }

    /// The shards that a sum lacks, each with its seed.
    pub fn missing_shards(&self) -> Vec<(u64, Shard)> {
        let parts = self.parts.iter().filter(|_| self.triage.is_sum || self.parts.len() > 1);
        let there: BTreeSet<_> =
            parts.map(|it| (it.seed, it.shard.count, it.shard.index)).collect();
        let campaigns: BTreeSet<_> = there.iter().map(|&(seed, count, _)| (seed, count)).collect();
        let all = campaigns.into_iter().flat_map(|(seed, n)| (0..n).map(move |i| (seed, n, i)));
        let missing = all.filter(|shard| !there.contains(shard)).take(MOST_MISSING);
        missing.map(|(seed, count, index)| (seed, Shard { index, count })).collect()
    }

    /// A sentence that names [them](Self::missing_shards), if there are any.
    pub fn note_on_missing_shards(&self) -> Option<String> {
        let missing = self.missing_shards();
        let of_a_seed = |shards: &[(u64, Shard)]| {
            let name = |(_, Shard { index, count }): &(u64, Shard)| match index {
                0 => format!("0/{count} (which is also {count}/{count})"),
                _ => format!("{index}/{count}"),
            };
            let names: Vec<_> = shards.iter().map(name).collect();
            format!("{} of seed {}", names.join(", "), shards[0].0)
        };
        let lists: Vec<_> = missing.chunk_by(|a, b| a.0 == b.0).map(of_a_seed).collect();
        (!lists.is_empty()).then(|| format!("these shards are missing: {}", lists.join("; ")))
    }

    /// The results, which but for `seconds` are the same whenever the same programs are run.
    pub fn summary(&self) -> Value {
        let (tally, unit) = (&self.tally, self.unit());
        let findings = self.findings.iter().map(|finding| {
            json!({
                "file": self.file_of(finding), "signature": finding.signature,
                "index": finding.index, "occurrences": finding.occurrences,
                format!("{unit}_before"): finding.nodes_before, unit: finding.nodes,
                "known": self.is_known(finding), "reduction_pending": !self.is_reduced(finding),
            })
        });
        let missing = self.missing_shards().into_iter();
        let missing = missing.map(|(seed, shard)| json!({"seed": seed, "shard": shard}));
        let mut summary = json!({
            "version": VERSION,
            "lozenge": RELEASE,
            "passed": self.conclusion() == Conclusion::Passed,
            "programs": tally.programs,
            "agreed": tally.agreed,
            "disagreed": tally.disagreed,
            "inconclusive": tally.inconclusive,
            "seconds": self.seconds,
            "parts": self.parts,
            "missing_shards": missing.collect::<Value>(),
            "findings": findings.collect::<Value>(),
            "compiled": tally.compiled,
            "ended_within_fuel": tally.share_ending(),
            format!("median_{unit}"): tally.median_size(),
            "not_exercised": self.not_exercised(),
        });
        let of_core = || {
            json!({
                "agreed_with_cells": tally.agreed_with_cells,
                "damaged": tally.damaged,
                "damaged_accepted": tally.damaged_accepted,
                "binders_used": tally.share_of_binders_used(),
                "depend_on_input": tally.share_depending_on_input(),
            })
        };
        let own = self.haskell().map_or_else(of_core, |haskell| json!(haskell));
        for more in [own, json!(self.extra)] {
            more.as_object().into_iter().flatten().for_each(|(key, it)| summary[key] = it.clone());
        }
        summary
    }
}
