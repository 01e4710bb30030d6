//! The results as Markdown tables, and as a chart.

use crate::measure::{Cost, Costs};
use crate::sides::Side::{self, C, Ghc, Lozenge, OCaml};

pub type Row = (String, Costs);

type Measure = fn(&Cost) -> f64;

enum Column {
    Ratio(Measure, Side, Side),
    /// With the size of its unit, and its digits after the point.
    Amount(Measure, Side, f64, usize),
    /// The times at the best and the worst placement.
    Range(Side),
}

impl Column {
    fn ratio(&self, costs: &Costs) -> Option<f64> {
        let Column::Ratio(of, above, below) = self else { return None };
        Some(of(costs.get(above)?) / of(costs.get(below)?))
    }

    fn cell(&self, costs: &Costs) -> Option<String> {
        Some(match *self {
            Column::Ratio(..) => format!("{:.2}×", self.ratio(costs)?),
            Column::Amount(of, side, unit, digits) => {
                format!("{:.digits$}", of(costs.get(&side)?) / unit)
            }
            Column::Range(side) => {
                format!("{:.2}–{:.2}", costs[&side].best(), costs[&side].worst())
            }
        })
    }

    fn mean(&self, rows: &[Row]) -> String {
        let logs: Vec<_> = rows.iter().filter_map(|row| self.ratio(&row.1)).map(f64::ln).collect();
        if logs.is_empty() {
            return String::new();
        }
        format!("**{:.2}×**", (logs.iter().sum::<f64>() / logs.len() as f64).exp())
    }
}

fn table(rows: &[Row], columns: &[(&str, Column)]) -> String {
    let line = |first: &str, cell: &dyn Fn(&(&str, Column)) -> String| {
        format!("| {first} | {} |\n", columns.iter().map(cell).collect::<Vec<_>>().join(" | "))
    };
    let mut text = line("Program", &|column| column.0.to_owned());
    text += &format!("|---{}|\n", "|--:".repeat(columns.len()));
    for (name, costs) in rows {
        text += &line(&format!("`{name}`"), &|column| column.1.cell(costs).unwrap_or_default());
    }
    text + &line("Geometric mean", &|column| column.1.mean(rows))
}

pub fn tables(rows: &[Row]) -> String {
    let compared = |title, of: Measure, unit, digits| {
        vec![
            (title, Column::Amount(of, Lozenge, unit, digits)),
            ("Lozenge / C", Column::Ratio(of, Lozenge, C)),
            ("GHC / Lozenge", Column::Ratio(of, Ghc, Lozenge)),
            ("OCaml / Lozenge", Column::Ratio(of, OCaml, Lozenge)),
        ]
    };
    let mut time = compared("Time, s", Cost::seconds, 1.0, 2);
    time.extend([("Lozenge's range, s", Column::Range(Lozenge)), ("C's, s", Column::Range(C))]);
    let (size, build): (Measure, Measure) = (|cost| cost.file_bytes, |cost| cost.build_seconds);
    let building = [
        ("Build, s", Column::Amount(build, Lozenge, 1.0, 2)),
        ("GHC / Lozenge", Column::Ratio(build, Ghc, Lozenge)),
        ("Executable, kB", Column::Amount(size, Lozenge, 1e3, 0)),
        ("C, kB", Column::Amount(size, C, 1e3, 0)),
        ("GHC, kB", Column::Amount(size, Ghc, 1e3, 0)),
        ("OCaml, kB", Column::Amount(size, OCaml, 1e3, 0)),
    ];
    [
        table(rows, &time),
        table(rows, &compared("Instructions, millions", |cost| cost.instructions, 1e6, 0)),
        table(rows, &compared("Peak memory, MB", |cost| cost.peak_bytes, 1e6, 1)),
        table(rows, &building),
    ]
    .join("\n")
}

/// Run time over that of C, as dots on a logarithmic axis.
pub fn chart(rows: &[Row]) -> String {
    const SERIES: [(Side, &str, &str); 3] =
        [(Ghc, "GHC", "#d55e00"), (OCaml, "OCaml", "#999933"), (Lozenge, "Lozenge", "#0072b2")];
    let x = |ratio: f64| 210.0 + 75.0 * ratio.log2();
    let y = |row: usize| 50 + 20 * row;
    let (bottom, height) = (y(rows.len()), y(rows.len()) + 45);
    let label = |x: f64, y: usize, anchor: &str, text: &str| {
        format!("<text x='{x:.0}' y='{}' text-anchor='{anchor}'>{text}</text>\n", y + 4)
    };
    let mark = |side: Side, colour: &str, x: f64, y: usize| match side {
        Lozenge => format!("<path d='M{x:.1} {y}m-6 0l6-6l6 6l-6 6z' fill='{colour}'/>\n"),
        OCaml => format!("<path d='M{x:.1} {y}m-4-4h8v8h-8z' fill='{colour}'/>\n"),
        _ => format!("<circle cx='{x:.1}' cy='{y}' r='4.5' fill='{colour}'/>\n"),
    };
    let mut svg = format!(
        "<svg xmlns='http://www.w3.org/2000/svg' width='700' height='{height}' \
         font-family='sans-serif' font-size='13'>\n<rect width='100%' height='100%' fill='white'/>\n"
    );
    for ratio in (-1..=6).map(|power| 2f64.powi(power)) {
        let colour = if ratio == 1.0 { "black" } else { "#ddd" };
        svg += &format!("<path d='M{} 38V{}' stroke='{colour}'/>\n", x(ratio), bottom - 8);
        svg += &label(x(ratio), bottom + 4, "middle", &format!("{ratio}×"));
    }
    svg += &label(x(6.0), bottom + 26, "middle", "Run time over that of hand-written C");
    for (i, (side, name, colour)) in SERIES.into_iter().rev().enumerate() {
        let left = 250.0 + 110.0 * i as f64;
        svg += &(mark(side, colour, left, 18) + &label(left + 12.0, 18, "start", name));
    }
    for (row, (name, costs)) in rows.iter().enumerate() {
        svg += &label(115.0, y(row), "end", name);
        svg += &format!("<path d='M125 {}H{}' stroke='#eee'/>\n", y(row), x(64.0));
        for (side, _, colour) in SERIES.into_iter().filter(|series| costs.contains_key(&series.0)) {
            svg += &mark(side, colour, x(costs[&side].seconds() / costs[&C].seconds()), y(row));
        }
    }
    svg + "</svg>\n"
}
