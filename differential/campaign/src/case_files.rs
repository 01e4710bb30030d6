//! A finding on disk: an ordinary corpus case, whose comments say how to replay it.

use crate::findings::Failure;
use crate::known::FOUND;
use crate::{Finding, State};
use lozenge_compiler::ir;
use lozenge_conform::Expectation;
use lozenge_driver::loader::files::{make_folder, write_whole};
use lozenge_driver::{Ending, Error, Observation};
use lozenge_haskell_interp::{Mode, Options};
use lozenge_judge::haskell::{self, evaluate};
use lozenge_judge::property::variation::Kind;
use lozenge_judge::property::{STUCK, guarded};
use lozenge_judge::triage::{Notation, Specimen};
use lozenge_spec::Outcome;
use std::path::{Path, PathBuf};

const REPLAY: &str = " Replay: ";

/// What the oracle makes of it. For Haskell that is the lazy mode. `None` if it does not run.
fn expected(specimen: &Specimen, fuel: u64) -> Option<Observation> {
    let input = &specimen.input[..];
    let run = || match specimen.notation {
        Notation::Core => {
            let program = lozenge_spec::load(&specimen.source()).ok()?;
            let run = lozenge_reference_interp::run(&program, input, Some(fuel)).ok()?;
            Some(Observation::new(run.output, run.outcome))
        }
        Notation::Haskell => {
            let program = specimen.haskell().check().result.ok()?;
            let options = Options::new(Mode::Lazy).fuel(Some(haskell::FUEL));
            Some(evaluate(&program, &mut { input }, options, usize::MAX).ok()?.observation)
        }
        Notation::Ir => {
            let run = ir::interpret(&specimen.ir()?, input, 100 * fuel).ok()?;
            Some(Observation::new(run.output, run.outcome))
        }
    };
    guarded(run).ok().flatten()
}

/// The first comment of a case, if it does not simply exit.
fn expectation(failure: &Failure, expected: Option<&Observation>) -> Option<String> {
    let is_rejected = || guarded(|| lozenge_spec::load(&failure.specimen.source()).is_err());
    Some(match expected.map(|run| &run.ending) {
        Some(Ending::Outcome(Outcome::Trap(_))) if failure.specimen.notation != Notation::Core => {
            " expect: trap".to_owned()
        }
        Some(Ending::Outcome(Outcome::Trap(trap))) => {
            Expectation::header_for(trap).trim_start_matches('/').trim_end().to_owned()
        }
        Some(Ending::Outcome(Outcome::Exhausted(_))) => {
            " The oracle ran out of fuel, so the .out file is only the start of its output.".into()
        }
        None if failure.is_damaged
            && (failure.fault.signature == STUCK || is_rejected() == Ok(true)) =>
        {
            " expect: reject".to_owned()
        }
        _ => return None,
    })
}

/// Writes the case of `finding`, whose program is that of `failure`. The program goes last, so that a
/// case that is there is whole.
pub fn save(
    state: &State,
    folder: &Path,
    (finding, failure): (&Finding, &Failure),
    fuel: u64,
) -> Result<(), Error> {
    let Failure { specimen, seed, is_damaged, .. } = failure;
    let expected = expected(specimen, fuel);
    let flags = match specimen.notation {
        Notation::Core
            if specimen.seed.is_some() && Kind::of(*seed, state.settings) == Kind::Linked =>
        {
            format!("--linked {}", state.settings.flags())
        }
        Notation::Core => state.settings.flags(),
        Notation::Haskell => "--haskell --mixed".to_owned(),
        Notation::Ir => format!("--ir {}", state.settings.flags()),
    };
    let copy = if *is_damaged { " a damaged copy of" } else { "" };
    let comments = [
        expectation(failure, expected.as_ref()),
        Some(format!("{FOUND}{}.", finding.signature)),
        Some(format!("{REPLAY}{}", state.replay_command(folder, finding))),
        Some(format!(" From{copy}: lozenge gen --seed {seed} {flags}")),
        Some(format!(" Lozenge {}", super::state::RELEASE)),
        specimen.seed.map(|seed| format!(" seed: {seed}")),
    ];
    let mark = specimen.notation.comment().unwrap_or("#");
    let header: String = comments.iter().flatten().map(|line| format!("{mark}{line}\n")).collect();

    let (path, mut case) = (folder.join(state.file_of(finding)), specimen.clone());
    path.parent().into_iter().try_for_each(make_folder)?;
    write_whole(&path.with_extension("in"), &specimen.input)?;
    write_whole(&path.with_extension("out"), expected.map(|run| run.output).unwrap_or_default())?;
    match specimen.notation.comment() {
        Some(_) => case.text = [header.as_bytes(), &specimen.text].concat(),
        None => write_whole(&path.with_extension("txt"), header)?,
    }
    case.write_program(&path)
}

/// Removes files, and the folders inside `findings/` that this leaves empty.
pub fn remove(folder: &Path, files: impl IntoIterator<Item = PathBuf>) {
    for file in files {
        _ = std::fs::remove_file(folder.join(&file));
        let inner = file.ancestors().skip(1).filter(|parent| parent.components().count() > 1);
        inner.for_each(|parent| _ = std::fs::remove_dir(folder.join(parent)));
    }
}

/// Copies a case into the campaign `to`, so that its command replays the copy.
pub fn copy(finding: &Finding, from: &Path, (state, to): (&State, &Path)) -> Result<(), Error> {
    let mark = state.notation_of(finding).comment().unwrap_or("#");
    let start = format!("{mark}{REPLAY}");
    let replay = format!("{start}{}\n", state.replay_command(to, finding));
    for file in state.files_of(finding) {
        let (old, new) = (from.join(&file), to.join(&file));
        let mut bytes = std::fs::read(&old).map_err(Error::file("read", &old))?;
        if file.extension().is_some_and(|extension| extension != "in" && extension != "out") {
            let mut lines: Vec<_> = bytes.split_inclusive(|byte| *byte == b'\n').collect();
            if let Some(line) = lines.iter_mut().find(|line| line.starts_with(start.as_bytes())) {
                *line = replay.as_bytes();
            }
            bytes = lines.concat();
        }
        new.parent().into_iter().try_for_each(make_folder)?;
        write_whole(&new, bytes)?;
    }
    Ok(())
}
