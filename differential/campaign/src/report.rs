//! A campaign as one HTML page that needs no other file.

use crate::tally::SIZE_BUCKET;
use crate::{Conclusion, Finding, HaskellTally, State, Tally};
use lozenge_conform::markup::escape;
use std::path::Path;

/// An input may be long, and only its start is shown.
const SHOWN_INPUT: usize = 2000;

pub(super) fn html(state: &State, folder: &Path) -> String {
    let tally = &state.tally;
    let (class, verdict) = match state.conclusion() {
        Conclusion::Passed if state.findings.is_empty() => ("good", "No disagreement"),
        Conclusion::Passed => ("good", "Only known failures"),
        Conclusion::NewFindings => ("bad", "Disagreements found"),
        Conclusion::NothingCompared => ("bad", "Nothing has been compared to its end"),
        Conclusion::TooLittleCompared(_) => ("bad", "Too little has been compared to its end"),
    };
    let releases: Vec<_> = state.triage.releases.iter().map(|release| escape(release)).collect();
    let releases = match &releases[..] {
        [] => format!("Merged by Lozenge {}", super::state::RELEASE),
        _ => format!("Run by Lozenge {}", releases.join(" and ")),
    };
    let missing = state.note_on_missing_shards();
    let missing = missing.map(|note| format!("<p class=\"bad\">Warning: {note}.</p>\n"));
    let missing = missing.unwrap_or_default();
    let totals = figures(&[
        (grouped(tally.programs), "programs"),
        (grouped(tally.agreed), "agreed"),
        (grouped(tally.disagreed), "disagreed"),
        (grouped(tally.inconclusive), "inconclusive"),
        (format!("{:.1} s", state.seconds), "of running"),
    ]);
    let findings: String = state.findings.iter().map(|one| finding(state, folder, one)).collect();
    let findings = if findings.is_empty() { "<p>None.</p>" } else { &findings };
    format!(
        "<!DOCTYPE html>\n<html lang=\"en\">\n<meta charset=\"utf-8\">\n\
         <meta name=\"viewport\" content=\"width=device-width, initial-scale=1\">\n\
         <meta name=\"lozenge-report-version\" content=\"1\">\n\
         <title>Lozenge fuzzing report</title>\n<style>\n{}</style>\n\
         <h1>Lozenge fuzzing report</h1>\n<p class=\"verdict {class}\">{verdict}</p>\n\
         {missing}<p>{releases}, with:</p>\n\
         <pre>{}</pre>\n{totals}\n<h2>Findings</h2>\n{findings}\n<h2>The programs</h2>\n{}\n\
         <h2>Sizes</h2>\n{}\n<h2>Rate</h2>\n{}{}\n<h2>Rule coverage</h2>\n{}\n</html>\n",
        include_str!("report.css"),
        escape(&state.command()),
        state.haskell().map_or_else(|| quality(tally), |own| haskell_quality(tally, own)),
        sizes(state),
        rate(state),
        building(state),
        coverage(state),
    )
}

fn grouped(number: u64) -> String {
    if number < 1000 {
        number.to_string()
    } else {
        format!("{},{:03}", grouped(number / 1000), number % 1000)
    }
}

fn figures(items: &[(String, &str)]) -> String {
    let boxes: String =
        items.iter().map(|(value, name)| format!("<div><b>{value}</b>{name}</div>")).collect();
    format!("<div class=\"figures\">{boxes}</div>")
}

fn finding(state: &State, folder: &Path, finding: &Finding) -> String {
    let Finding { nodes_before, nodes, .. } = finding;
    let (unit, file) = (state.unit(), state.file_of(finding));
    let (class, known) = if state.is_known(finding) { ("", " (known)") } else { ("bad", "") };
    let pending = if state.is_reduced(finding) { "" } else { " Its reduction has not ended." };
    format!(
        "<h3 class=\"{class}\">{}{known}</h3>\n<p>Programs that had it: {}. The first was number \
         {}, with {nodes_before} {unit}. Saved with {nodes} as <code>{}</code>.{pending}</p>\n\
         <pre>{}</pre>\n{}\n<p>The failure:</p>\n<pre>{}</pre>\n<p>To replay it:</p>\n<pre>{}</pre>\n",
        escape(&finding.signature),
        grouped(finding.occurrences),
        grouped(finding.index + 1),
        escape(&file.to_string_lossy()),
        escape(&finding.program),
        input(&folder.join(&file).with_extension("in")),
        escape(&finding.detail),
        escape(&state.replay_command(folder, finding)),
    )
}

fn input(path: &Path) -> String {
    let Ok(input) = std::fs::read(path) else { return "<p>Its input is gone.</p>".to_owned() };
    let (heading, shown) = match input.len() {
        0 => return "<p>Its input is empty.</p>".to_owned(),
        1..=SHOWN_INPUT => ("Its input".to_owned(), &input[..]),
        length => (format!("The start of its {length} bytes of input"), &input[..SHOWN_INPUT]),
    };
    let lines = shown.split(|byte| *byte == b'\n').map(|line| line.escape_ascii().to_string());
    format!("<p>{heading}:</p>\n<pre>\n{}</pre>", escape(&lines.collect::<Vec<_>>().join("\n")))
}

fn percent(share: f64) -> String {
    format!("{:.1}%", 100.0 * share)
}

fn haskell_quality(tally: &Tally, haskell: &HaskellTally) -> String {
    figures(&[
        (percent(tally.share_ending()), "end within fuel"),
        (tally.median_size().to_string(), "lines, the median"),
        (grouped(haskell.ended_early), "permitted early ends"),
        (grouped(haskell.refused), "refused"),
        (grouped(haskell.with_drawn_thresholds), "under random thresholds"),
        (grouped(haskell.agreed_with_ghc), "agreed with GHC"),
    ])
}

fn quality(tally: &Tally) -> String {
    figures(&[
        (percent(tally.share_of_binders_used()), "of binders used"),
        (percent(tally.share_ending()), "end within fuel"),
        (percent(tally.share_depending_on_input()), "depend on their input"),
        (tally.median_size().to_string(), "nodes, the median"),
        (
            grouped(tally.damaged),
            &format!("damaged copies, {} accepted", grouped(tally.damaged_accepted)),
        ),
    ])
}

/// Bars as (from, to, height), over axes that start at zero.
fn chart(bars: &[(f64, f64, f64)], across: &str, up: &str) -> String {
    const LEFT: f64 = 70.0;
    const WIDTH: f64 = 860.0;
    const TOP: f64 = 30.0;
    const HEIGHT: f64 = 150.0;
    let greatest =
        |of: fn(&(f64, f64, f64)) -> f64| bars.iter().map(of).fold(f64::MIN_POSITIVE, f64::max);
    let (widest, tallest) = (greatest(|bar| bar.1), greatest(|bar| bar.2));
    let label = |value: f64, most: f64| {
        if most < 20.0 { format!("{value:.1}") } else { grouped(value.round() as u64) }
    };
    let mut svg = format!(
        "<svg viewBox=\"0 0 960 225\" role=\"img\" aria-label=\"{up} by {across}\"><text y=\"14\">{up}</text>"
    );
    for share in [0.0, 0.25, 0.5, 0.75, 1.0] {
        let (x, y) = (LEFT + share * WIDTH, TOP + (1.0 - share) * HEIGHT);
        svg += &format!(
            "<line x1=\"{LEFT}\" x2=\"{}\" y1=\"{y}\" y2=\"{y}\"/>\
             <text x=\"62\" y=\"{}\" text-anchor=\"end\">{}</text>\
             <text x=\"{x}\" y=\"200\" text-anchor=\"middle\">{}</text>",
            LEFT + WIDTH,
            y + 4.0,
            label(share * tallest, tallest),
            label(share * widest, widest),
        );
    }
    for (from, to, value) in bars {
        let (x, width, height) =
            (LEFT + from / widest * WIDTH, (to - from) / widest * WIDTH, value / tallest * HEIGHT);
        let y = TOP + HEIGHT - height;
        svg += &format!(
            "<rect x=\"{x:.1}\" y=\"{y:.1}\" width=\"{:.1}\" height=\"{height:.1}\"/>",
            (width - 1.0).max(0.5)
        );
    }
    svg + &format!("<text x=\"500\" y=\"220\" text-anchor=\"middle\">{across}</text></svg>\n")
}

fn sizes(state: &State) -> String {
    let (tally, unit) = (&state.tally, state.unit());
    let bucket = if state.haskell().is_some() { 1 } else { SIZE_BUCKET };
    // A rare giant would squeeze the rest to nothing.
    let shown = tally.sizes.iter().filter(|(size, _)| **size <= 4 * tally.median_size());
    let bars: Vec<_> =
        shown.map(|(size, count)| (*size as f64, (size + bucket) as f64, *count as f64)).collect();
    let largest = tally.sizes.keys().last().map_or(0, |size| size + bucket);
    chart(&bars, unit, "programs")
        + &format!("<p>The largest has under {} {unit}.</p>", grouped(largest))
}

fn rate(state: &State) -> String {
    const BARS: f64 = 60.0;
    let (mut bars, mut from) = (Vec::new(), (0.0, 0));
    for &(time, programs) in &state.timeline {
        if time - from.0 > state.seconds / BARS && programs > from.1 {
            bars.push((from.0, time, (programs - from.1) as f64 / (time - from.0)));
            from = (time, programs);
        }
    }
    let mean = state.tally.programs as f64 / state.seconds.max(f64::MIN_POSITIVE);
    chart(&bars, "seconds", "programs a second")
        + &format!("<p>{} programs a second overall.</p>\n", grouped(mean as u64))
}

fn building(state: &State) -> String {
    let rows = state.building.rates().map(|(name, batched, alone)| {
        let programs = grouped(state.tally.compiled.get(name).copied().unwrap_or(0));
        let (name, gain) = (escape(name), batched / alone);
        format!("<tr><td>{name}<td>{programs}<td>{batched:.1}<td>{alone:.1}<td>{gain:.1}×\n")
    });
    let rows: String = rows.collect();
    let head =
        "<tr><th>C<th>Programs<th>A second, for one job<th>One at a time<th>Gain from batching\n";
    if rows.is_empty() { rows } else { format!("<table>{head}{rows}</table>") }
}

fn coverage(state: &State) -> String {
    let all = state.coverage();
    let exercised = match state.haskell() {
        Some(_) => {
            "rules were exercised. Each counts the programs that agreed and for which the lazy \
             mode took it."
        }
        None => {
            "rules and primitives were exercised by the programs that agreed. A static rule counts \
             programs; a step or a primitive counts the times that the oracle took it."
        }
    };
    let items = all.iter().map(|(name, count)| {
        let class = if *count == 0 { " class=\"bad\"" } else { "" };
        format!("<li{class}><code>{name}</code><span>{}</span></li>", grouped(*count))
    });
    format!(
        "<p>{} of {} {exercised}</p>\n<ul class=\"rules\">{}</ul>",
        all.len() - state.not_exercised().len(),
        all.len(),
        items.collect::<String>(),
    )
}
