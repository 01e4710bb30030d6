//! From a failure to a finding: told apart from those already known, reduced, and saved as a case.

use super::chunk::Failure;
use super::{Campaign, State};
use crate::Error;
use crate::conform::Expectation;
use crate::files::{make_folder, write_whole};
use crate::judge::{Fault, Judgement, STUCK, guarded};
use crate::reduce::{Effort, failing, nodes, reduce};
use lozenge_spec::syntax::{Expr, Form};
use lozenge_spec::{Outcome, Prim, Source};
use serde::{Deserialize, Serialize};
use std::collections::BTreeSet;
use std::path::Path;

pub const FOLDER: &str = "findings";
/// Past this many findings with one signature, more failures count as repeats of the first.
const MOST_ALIKE: usize = 10;
const MOST_SEEDS: usize = 20;

#[derive(Clone, Debug, PartialEq, Serialize, Deserialize)]
pub struct Finding {
    /// [`State::file_of`] gives its program's file, which has a `.in` and a `.out` beside it.
    pub name: String,
    pub signature: String,
    pub detail: String,
    pub program: String,
    /// The position in the campaign of the first program that had it.
    pub index: u64,
    /// This and the next are lines, for Haskell.
    pub nodes_before: usize,
    pub nodes: usize,
    /// Those that the reduced program cannot do without. For Haskell, its telling words.
    pub primitives: BTreeSet<String>,
    pub occurrences: u64,
    /// For `lozenge gen`: the first few programs that had it.
    pub seeds: Vec<u64>,
}

impl Finding {
    /// A failure is a repeat if it fails in the same way and has all that this one needs.
    pub(super) fn explains(&self, signature: &str, primitives: &BTreeSet<String>) -> bool {
        self.signature == signature && self.primitives.is_subset(primitives)
    }

    pub(super) fn repeat(&mut self, occurrences: u64, seeds: &[u64]) {
        self.occurrences += occurrences;
        self.seeds.extend(seeds);
        self.seeds.truncate(MOST_SEEDS);
    }
}

fn primitives(program: Option<&Expr>) -> BTreeSet<String> {
    let all = program.into_iter().flat_map(Expr::descendants);
    let telling = all.filter_map(|expr| match &*expr.form {
        Form::Prim(Prim::ReadInt | Prim::PrintInt, _) => None,
        Form::Prim(prim, _) => Some(prim.name().to_owned()),
        Form::InPlace(op, _) => Some(op.name().to_owned()),
        _ => None,
    });
    telling.collect()
}

pub(super) fn record(
    campaign: &Campaign,
    state: &mut State,
    failure: Failure,
) -> Result<(), Error> {
    let Failure { index, seed, is_damaged, mut text, mut input, mut fault, target, .. } = failure;
    let source = Source::from_bytes("program.core", &text);
    let mut syntax = guarded(|| lozenge_spec::parse(&source).ok()).ok().flatten();
    if note_repeat(state, &fault, &primitives(syntax.as_ref()), seed) {
        return Ok(());
    }
    let nodes_before = syntax.as_ref().map_or(0, nodes);
    let signature = fault.signature.clone();
    let mut fails = failing(target, &signature, campaign.fuel());
    if let Some(program) = syntax.as_mut().filter(|_| campaign.reduce)
        && guarded(|| lozenge_spec::check(program).is_ok()) == Ok(true)
        && fails(&lozenge_spec::print(program), &input)?
    {
        // Every attempt at a hang that succeeds takes the whole time limit.
        let effort = Effort {
            attempts: if signature.ends_with("hangs") { 150 } else { 5000 },
            shrink_input: true,
            features: campaign.settings.features.and(campaign.settings.always),
        };
        let reduced = reduce(program, &input, effort, &mut fails)?;
        (text, input) = (lozenge_spec::print(&reduced.program).into_bytes(), reduced.input);
        *program = reduced.program;
        if let Ok((Judgement::Failed(last), _)) =
            target.judge(&Source::from_bytes("program.core", &text), &input, campaign.fuel())?
        {
            fault = last;
        }
    }
    let primitives = if campaign.reduce { primitives(syntax.as_ref()) } else { BTreeSet::new() };
    if note_repeat(state, &fault, &primitives, seed) {
        return Ok(());
    }
    let finding = Finding {
        name: format!("finding_{seed:016x}"),
        program: String::from_utf8_lossy(&text).into_owned(),
        signature: fault.signature,
        detail: fault.detail,
        index,
        nodes_before,
        nodes: syntax.as_ref().map_or(0, nodes),
        primitives,
        occurrences: 1,
        seeds: vec![seed],
    };
    save(campaign, &finding, &text, &input, is_damaged)?;
    state.findings.push(finding);
    Ok(())
}

pub(super) fn note_repeat(
    state: &mut State,
    fault: &Fault,
    primitives: &BTreeSet<String>,
    seed: u64,
) -> bool {
    let alike: Vec<_> =
        state.findings.iter_mut().filter(|known| known.signature == fault.signature).collect();
    let is_full = alike.len() >= MOST_ALIKE;
    let known = alike.iter().position(|known| known.explains(&fault.signature, primitives));
    let known = known.or(is_full.then_some(0)).and_then(|position| alike.into_iter().nth(position));
    known.map(|known| known.repeat(1, &[seed])).is_some()
}

fn save(
    campaign: &Campaign,
    finding: &Finding,
    text: &[u8],
    input: &[u8],
    is_damaged: bool,
) -> Result<(), Error> {
    let run = guarded(|| {
        let program = lozenge_spec::load(&Source::from_bytes("program.core", text)).ok()?;
        lozenge_reference_interp::run(&program, input, Some(campaign.fuel())).ok()
    });
    let run = run.ok().flatten();
    let expectation = match run.as_ref().map(|run| &run.outcome) {
        Some(Outcome::Trap(trap)) => Expectation::header_for(trap),
        Some(Outcome::Exhausted(_)) => {
            "// The oracle ran out of fuel, so the .out file is only the start of its output.\n"
                .to_owned()
        }
        None if is_damaged && finding.signature == STUCK => "// expect: reject\n".to_owned(),
        _ => String::new(),
    };
    let folder = campaign.folder.join(FOLDER);
    let path = folder.join(&finding.name).with_extension("core");
    let replay = replay_command(&path, &campaign.target_flags);
    let header = format!(
        "{expectation}// Found by fuzzing: {}.\n// Replay: {replay}\n// From{}: lozenge gen --seed {} {}\n",
        finding.signature,
        if is_damaged { " a damaged copy of" } else { "" },
        finding.seeds[0],
        campaign.settings.flags(),
    );
    make_folder(&folder)?;
    // The program goes last, so that a case that is there is whole.
    write_whole(&path.with_extension("in"), input)?;
    write_whole(&path.with_extension("out"), run.map(|run| run.output).unwrap_or_default())?;
    write_whole(&path, [header.as_bytes(), text].concat())
}

/// On one line, so that it fits in a comment.
pub(super) fn replay_command(path: &Path, flags: &[String]) -> String {
    let file = path.to_string_lossy();
    let words =
        ["lozenge", "fuzz", "replay", &file].into_iter().chain(flags.iter().map(String::as_str));
    shlex::try_join(words).unwrap_or_default().replace(['\n', '\r'], " ")
}
