//! The results of a conformance run, as text, JSON and JUnit XML.

use crate::markup::escape;
use serde::Serialize;
use serde_json::{Value, json};
use std::collections::BTreeMap;

const VERSION: u32 = 1;

#[derive(Clone, Copy, Debug, PartialEq, Eq, Serialize)]
#[serde(rename_all = "snake_case")]
pub enum Status {
    Passed,
    Failed,
    /// The back end exited with 77.
    Unsupported,
    /// It must be rejected, and the back end takes IR.
    Skipped,
    ExpectedFailure,
    UnexpectedPass,
}

impl Status {
    /// Each with its key in JSON and its heading in the table.
    const ALL: [(Status, &str, &str); 6] = [
        (Status::Passed, "passed", "passed"),
        (Status::Failed, "failed", "failed"),
        (Status::Unsupported, "unsupported", "unsupported"),
        (Status::Skipped, "skipped", "skipped"),
        (Status::ExpectedFailure, "expected_failure", "known to fail"),
        (Status::UnexpectedPass, "unexpected_pass", "passed unexpectedly"),
    ];

    pub fn fails_the_run(self) -> bool {
        matches!(self, Status::Failed | Status::UnexpectedPass)
    }
}

#[derive(Clone, Debug, Serialize)]
pub struct CaseResult {
    pub name: String,
    pub section: String,
    pub status: Status,
    /// Whether the program must run, rather than be rejected.
    pub runs: bool,
    /// How it failed.
    pub detail: String,
    pub seconds: f64,
}

impl CaseResult {
    fn complaint(&self) -> &str {
        match self.status {
            Status::UnexpectedPass => "it passes, but is listed as a known failure",
            _ => self.detail.trim_end(),
        }
    }
}

#[derive(Clone, Debug)]
pub struct Results(pub Vec<CaseResult>);

fn count(cases: &[&CaseResult], wanted: impl Fn(Status) -> bool) -> usize {
    cases.iter().filter(|case| wanted(case.status)).count()
}

impl Results {
    pub fn is_success(&self) -> bool {
        self.emptiness().is_none() && !self.0.iter().any(|case| case.status.fails_the_run())
    }

    /// Why the run has shown nothing, if it has not.
    fn emptiness(&self) -> Option<&'static str> {
        let mut passed = self.0.iter().filter(|case| case.status == Status::Passed).peekable();
        if passed.peek().is_none() {
            return Some("no case passed");
        }
        let only_rejects = self.0.iter().any(|case| case.runs) && !passed.any(|case| case.runs);
        only_rejects.then_some("no case that runs a program passed")
    }

    fn sections(&self) -> BTreeMap<&str, Vec<&CaseResult>> {
        let mut sections = BTreeMap::<_, Vec<_>>::new();
        self.0
            .iter()
            .for_each(|case| sections.entry(case.section.as_str()).or_default().push(case));
        sections
    }

    /// Each failure, then the table by section.
    pub fn text(&self) -> String {
        let mut text = String::new();
        for case in self.0.iter().filter(|case| case.status.fails_the_run()) {
            // What a back end says must not drive the terminal.
            let complaint =
                case.complaint().replace(|c: char| c.is_control() && c != '\n', "\u{fffd}");
            text += &format!("FAILED {}\n  {}\n\n", case.name, complaint.replace('\n', "\n  "));
        }
        let all: Vec<_> = self.0.iter().collect();
        let occurs = |status| {
            matches!(status, Status::Passed | Status::Failed) || count(&all, |s| s == status) > 0
        };
        let columns: Vec<_> =
            Status::ALL.into_iter().filter(|(status, ..)| occurs(*status)).collect();
        let sections = self.sections();
        let width =
            sections.keys().map(|name| name.chars().count()).fold("section".len(), usize::max);
        text += &format!("{:width$}", "section");
        text.extend(columns.iter().map(|(.., heading)| format!("  {heading}")));
        for (name, cases) in sections.iter().chain([(&"total", &all)]) {
            text += &format!("\n{name:width$}");
            let cell = |(status, _, heading): &(Status, _, &str)| {
                format!("  {:1$}", count(cases, |s| s == *status), heading.len())
            };
            text.extend(columns.iter().map(cell));
        }
        text + &self.emptiness().map(|why| format!("\n{why}")).unwrap_or_default() + "\n"
    }

    pub fn json(&self) -> String {
        let counts = |cases: &[&CaseResult]| -> Value {
            Status::ALL
                .iter()
                .map(|(status, key, _)| (*key, count(cases, |s| s == *status)))
                .collect()
        };
        let sections: Value =
            self.sections().iter().map(|(name, cases)| (*name, counts(cases))).collect();
        let report = json!({
            "format": "lozenge-conformance", "version": VERSION, "success": self.is_success(),
            "total": counts(&self.0.iter().collect::<Vec<_>>()), "sections": sections, "cases": self.0,
        });
        format!("{report:#}\n")
    }

    pub fn junit(&self) -> String {
        let skipped =
            |cases: &[&CaseResult]| count(cases, |s| s != Status::Passed && !s.fails_the_run());
        let totals = |cases: &[&CaseResult]| {
            let (tests, failures) = (cases.len(), count(cases, Status::fails_the_run));
            let seconds = cases.iter().fold(0.0, |total, case| total + case.seconds);
            format!("tests=\"{tests}\" failures=\"{failures}\" errors=\"0\" time=\"{seconds:.3}\"")
        };
        let mut xml = format!(
            "<?xml version=\"1.0\" encoding=\"UTF-8\"?>\n<testsuites name=\"lozenge-conformance {VERSION}\" {}>\n",
            totals(&self.0.iter().collect::<Vec<_>>())
        );
        for (section, cases) in self.sections() {
            let section = escape(section);
            // JUnit's schema has `skipped` here, and not on the root.
            let (totals, skipped) = (totals(&cases), skipped(&cases));
            xml += &format!("  <testsuite name=\"{section}\" {totals} skipped=\"{skipped}\">\n");
            for case in cases {
                let (name, seconds, complaint) =
                    (escape(&case.name), case.seconds, escape(case.complaint()));
                let inside = match Status::ALL.iter().find(|(status, ..)| *status == case.status) {
                    _ if case.status.fails_the_run() => {
                        format!(
                            "<failure message=\"{}\">{complaint}</failure>",
                            complaint.lines().next().unwrap_or_default()
                        )
                    }
                    Some((Status::Passed, ..)) | None => String::new(),
                    Some((.., why)) => format!("<skipped message=\"{why}\"/>"),
                };
                xml += &format!(
                    "    <testcase classname=\"{section}\" name=\"{name}\" time=\"{seconds:.3}\">{inside}</testcase>\n"
                );
            }
            xml += "  </testsuite>\n";
        }
        xml + "</testsuites>\n"
    }
}
