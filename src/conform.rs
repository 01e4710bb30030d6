//! The `conform` command.

use crate::commands::{Ended, print_before_verdict};
use crate::messages::say;
use crate::status::{Failure, Status, progress_bar};
use crate::target::BackendFlags;
use clap::{ArgGroup, Args};
use lozenge_differential::conform::{self, KnownFailures, Results, Suite};
use lozenge_differential::fuzz::Shard;
use lozenge_differential::{Features, Harness};
use lozenge_driver::{Inputs, read_source, write_whole};
use lozenge_spec::wording::counted;
use std::path::{Path, PathBuf};
use std::sync::atomic::{AtomicUsize, Ordering};

#[derive(Args)]
#[command(group = ArgGroup::new("job").required(true).args(["backend", "export", "bless", "list"]))]
pub struct Conform {
    /// A folder of cases [default: the corpus built into Lozenge]
    dir: Option<PathBuf>,
    /// Take only the cases that need no feature but these: names with commas, `all`, `paper`, or
    /// `-name` to leave one out
    #[arg(long, value_name = "LIST", default_value = "all", allow_hyphen_values = true)]
    features: Features,
    /// Take only the cases with this in their name. May be repeated
    #[arg(long, value_name = "TEXT")]
    filter: Vec<String>,
    /// Take only share I of N of those cases
    #[arg(long, value_name = "I/N")]
    shard: Option<Shard>,
    /// The cases that are expected to fail, one name to a line. One that passes fails the run
    #[arg(long, value_name = "FILE", requires = "backend")]
    known_failures: Option<PathBuf>,
    /// Write the results as JSON, or with `-` print them in place of the table
    #[arg(long, value_name = "FILE", requires = "backend")]
    json: Option<PathBuf>,
    /// Write the results as JUnit XML, or with `-` print them in place of the table
    #[arg(long, value_name = "FILE", requires = "backend")]
    junit: Option<PathBuf>,
    /// How many cases to run at once [default: one for each core]
    #[arg(long, short, value_name = "N", value_parser = clap::value_parser!(u16).range(1..=1024))]
    jobs: Option<u16>,
    /// Write the cases to this folder, with a manifest
    #[arg(long, value_name = "DIR")]
    export: Option<PathBuf>,
    /// Rewrite the .out files in DIR with what the oracle writes
    #[arg(long, requires = "dir")]
    bless: bool,
    /// Print the name and features of each case
    #[arg(long)]
    list: bool,
    #[command(flatten)]
    other: BackendFlags,
}

impl Conform {
    pub fn execute(&self) -> Ended {
        let mut suite =
            self.dir.as_deref().map_or_else(|| Ok(Suite::built_in_with_newer()), Suite::read)?;
        let known = self.known_failures(&suite)?;
        for text in
            self.filter.iter().filter(|text| !suite.0.iter().any(|case| case.name.contains(*text)))
        {
            say(&format!("warning: no case has `{text}` in its name"));
        }
        let inputs = self.inputs()?;
        let mut reports =
            self.json.iter().chain(&self.junit).filter(|path| *path != Path::new("-"));
        reports.try_for_each(|path| inputs.protect(path))?;
        self.select(&mut suite);
        let Shard { index, count } = self.shard.unwrap_or(Shard::WHOLE);
        suite.0 = suite.0.into_iter().skip(index as usize).step_by(count as usize).collect();
        if let Some(command) = &self.other.backend {
            return self
                .other
                .with_harness(command, self.features, |harness| self.run(harness, &suite, &known));
        }
        match (&self.export, &self.dir) {
            (Some(folder), _) => {
                suite.export_sparing(folder, &inputs)?;
                say(&format!("wrote {} cases to {}", suite.0.len(), folder.display()));
            }
            (None, Some(folder)) if self.bless => return bless(&suite, folder),
            _ => {
                let lines =
                    suite.0.iter().map(|case| format!("{}\t{}\n", case.name, case.features()));
                print_before_verdict(lines.collect::<String>().as_bytes())?;
            }
        }
        Ok(Status::Success)
    }

    fn inputs(&self) -> Result<Inputs, Failure> {
        let mut inputs = Inputs::default();
        let cases = self.dir.as_deref().map(Suite::files_in).transpose()?;
        cases.iter().flatten().chain(&self.known_failures).for_each(|path| inputs.add(path));
        self.other.add_to(&mut inputs);
        Ok(inputs)
    }

    /// Keeps the cases that the filters and the features ask for.
    fn select(&self, suite: &mut Suite) {
        let is_everything = self.features.includes(Features::ALL);
        let (mut left_out, mut unasked) = (0, Features::NONE);
        suite.0.retain(|case| {
            if !self.filter.is_empty() && !self.filter.iter().any(|text| case.name.contains(text)) {
                return false;
            }
            let is_optional = case.is_newer() && !self.bless;
            let is_kept = is_everything && !is_optional || self.features.includes(case.features());
            if is_optional && !is_kept {
                left_out += 1;
                unasked = unasked.and(case.features());
            }
            is_kept
        });
        if left_out > 0 && is_everything && self.other.backend.is_some() {
            let (cases, are) =
                (counted(left_out, "case"), if left_out == 1 { "is" } else { "are" });
            let names = unasked.and(self.features).without(Features::ALL);
            say(&format!(
                "note: {cases} of newer features {are} left out: `--features all,{names}` takes them"
            ));
        }
    }

    fn known_failures(&self, suite: &Suite) -> Result<KnownFailures, Failure> {
        let Some(path) = &self.known_failures else { return Ok(KnownFailures::default()) };
        let file = read_source(path)?;
        if let Some(fault) = file.fault() {
            return Err(Status::Usage.because(fault.render(&file, false)));
        }
        let known = KnownFailures::parse(&file);
        for stray in known.0.iter().filter(|name| !suite.0.iter().any(|case| case.name == **name)) {
            say(&format!("warning: {} lists `{stray}`, which is no case", path.display()));
        }
        Ok(known)
    }

    fn run(&self, harness: &Harness, suite: &Suite, known: &KnownFailures) -> Ended {
        let (bar, failures) = (progress_bar(suite.0.len() as u64), AtomicUsize::new(0));
        let results =
            conform::run(harness, suite, known, self.jobs.map_or(0, usize::from), &|result| {
                if result.status.fails_the_run() {
                    bar.set_message(format!(
                        "{} failed",
                        failures.fetch_add(1, Ordering::Relaxed) + 1
                    ));
                }
                bar.inc(1);
            });
        bar.finish_and_clear();
        let results = results?;
        self.report(&results)?;
        Ok(if results.is_success() { Status::Success } else { Status::Rejected })
    }

    fn report(&self, results: &Results) -> Result<(), Failure> {
        let mut printed = String::new();
        for (path, report) in
            [(&self.json, Results::json as fn(&_) -> _), (&self.junit, Results::junit)]
        {
            match path {
                Some(path) if path == Path::new("-") => printed += &report(results),
                Some(path) => write_whole(path, report(results))?,
                None => {}
            }
        }
        Ok(print_before_verdict(
            if printed.is_empty() { results.text() } else { printed }.as_bytes(),
        )?)
    }
}

fn bless(suite: &Suite, folder: &Path) -> Ended {
    let (changed, wrong) = suite.bless(folder)?;
    changed.iter().for_each(|name| say(&format!("rewrote {name}.out")));
    wrong
        .iter()
        .for_each(|name| say(&format!("error: {name} does not end as its first line says")));
    Ok(if wrong.is_empty() { Status::Success } else { Status::Rejected })
}
