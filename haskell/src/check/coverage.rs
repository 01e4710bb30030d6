//! Finds a value that no row of a match fits, by Maranget's method.

use super::Checker;
use super::matching::{Guard, Pat, Row};
use crate::entities::ConId;
use lozenge_spec::stack::grow;
use rustc_hash::FxHashSet;

/// The search is exponential at worst. Past this many rows it gives up, and suspects a gap.
const MOST_WORK: usize = 1 << 20;

/// The patterns of a row that are left, the next last. `None` fits anything.
type Rest<'a> = Vec<Option<&'a Pat>>;

enum Head<'a> {
    Any,
    Constructor(ConId, &'a [Pat]),
    /// It fits some values, and nobody knows which.
    Partial,
}

impl Checker {
    /// Patterns for arguments that may fit no row.
    pub(super) fn uncovered(&self, rows: &[Row], width: usize) -> Option<String> {
        let is_total = |row: &&Row| {
            row.rhs
                .guarded
                .iter()
                .any(|(guards, _)| guards.iter().all(|guard| self.always_holds(guard)))
        };
        let rows = rows.iter().filter(is_total).map(|row| row.patterns.iter().map(Some).collect());
        let mut missing = self.missing(rows.collect(), width, &mut 0)?;
        missing.reverse();
        Some(missing.join(" "))
    }

    pub(super) fn can_fail(&self, pattern: &Pat) -> bool {
        self.missing(vec![vec![Some(pattern)]], 1, &mut 0).is_some()
    }

    fn always_holds(&self, guard: &Guard) -> bool {
        match guard {
            Guard::Test(_) => false,
            Guard::Let(_) => true,
            Guard::Match(_, _, pattern) => !self.can_fail(pattern),
        }
    }

    fn pattern_head<'a>(&self, mut pattern: Option<&'a Pat>) -> Head<'a> {
        loop {
            match pattern {
                None | Some(Pat::Any) => return Head::Any,
                Some(Pat::Bind(_, inner) | Pat::Force(inner)) => pattern = Some(inner),
                Some(Pat::Constructor { con, fields, .. }) => {
                    return Head::Constructor(*con, fields);
                }
                Some(Pat::Guard(_, guard)) => {
                    return if self.always_holds(guard) { Head::Any } else { Head::Partial };
                }
            }
        }
    }

    /// The next pattern is last.
    fn missing(&self, rows: Vec<Rest>, width: usize, work: &mut usize) -> Option<Vec<String>> {
        *work += rows.len();
        if rows.is_empty() || *work > MOST_WORK {
            return Some(vec!["_".to_owned(); width]);
        }
        let width = width.checked_sub(1)?;
        let rows: Vec<_> =
            rows.into_iter().map(|mut row| (self.pattern_head(row.pop().flatten()), row)).collect();
        let present: FxHashSet<_> = rows
            .iter()
            .filter_map(
                |(head, _)| if let Head::Constructor(con, _) = head { Some(*con) } else { None },
            )
            .collect();
        let all = present
            .iter()
            .take(1)
            .flat_map(|con| self.constructors_of(self.constructors[*con].owner));
        let all: Vec<_> = all.filter(|con| *con != self.base_constructor("Lazy")).collect();
        let absent = all.iter().find(|con| !present.contains(con));
        if present.is_empty() || absent.is_some() {
            let rows =
                rows.into_iter().filter(|(head, _)| matches!(head, Head::Any)).map(|(_, row)| row);
            let mut missing = grow(|| self.missing(rows.collect(), width, work))?;
            let blanks = |con: &ConId| {
                self.example(*con, vec!["_".to_owned(); self.constructors[*con].fields.len()])
            };
            missing.push(absent.map_or("_".to_owned(), blanks));
            return Some(missing);
        }
        all.into_iter().find_map(|con| {
            let arity = self.constructors[con].fields.len();
            let fitting = rows.iter().filter_map(|(head, row)| match head {
                Head::Any => {
                    Some(row.iter().copied().chain(std::iter::repeat_n(None, arity)).collect())
                }
                Head::Constructor(own, fields) if *own == con => {
                    Some(row.iter().copied().chain(fields.iter().rev().map(Some)).collect())
                }
                _ => None,
            });
            let mut missing = grow(|| self.missing(fitting.collect(), width + arity, work))?;
            let fields = missing.drain(width..).rev().collect();
            missing.push(self.example(con, fields));
            Some(missing)
        })
    }

    fn example(&self, con: ConId, fields: Vec<String>) -> String {
        let name = &self.constructors[con].name;
        match &fields[..] {
            [] => name.to_string(),
            _ if name.starts_with("(,") => format!("({})", fields.join(", ")),
            [left, right] if name.starts_with(':') => format!("({left} {name} {right})"),
            _ => format!("({name} {})", fields.join(" ")),
        }
    }
}
