//! Derived instances of `Read`. A parser tries infix constructors first, as their text is the longest.

use super::{Writer, is_symbol, quoted};

/// A step that gives the text after a name, which is in parentheses if it is an operator.
fn name_steps(name: &str) -> Vec<String> {
    match is_symbol(name) {
        true => vec![mark('('), format!("symbol {}", quoted(name)), mark(')')],
        false => vec![format!("word {}", quoted(name))],
    }
}

fn mark(mark: char) -> String {
    format!("after '{mark}'")
}

impl Writer<'_> {
    pub(super) fn read(&self) -> String {
        let is_named = |con: &usize| {
            let info = self.constructors[*con];
            !info.is_infix && !is_symbol(&info.name) && !info.name.starts_with('(')
        };
        let (named, mut others): (Vec<_>, Vec<_>) =
            (0..self.constructors.len()).partition(is_named);
        others.sort_by_key(|con| !self.constructors[*con].is_infix);
        let mut choices: Vec<_> = others.into_iter().map(|con| self.parser(con, false)).collect();
        let list = |item: &dyn Fn(usize) -> String| {
            named.iter().map(|con| item(*con)).collect::<Vec<_>>().join(", ")
        };
        let found = match named.iter().all(|con| self.fields(*con).is_empty()) {
            true => format!("Just ([{}] !! i, s)", list(&|con| format!("Con'{con}"))),
            false => {
                let arms = named
                    .iter()
                    .enumerate()
                    .map(|(i, con)| format!("{i} -> {}; ", self.parser(*con, true)));
                format!("case i of {{ {}_ -> Nothing }}", arms.collect::<String>())
            }
        };
        choices.push(match named.is_empty() {
            true => "Nothing".to_owned(),
            false => format!(
                "(nameAmong [{}] s >>= \\(i, s) -> {found})",
                list(&|con| quoted(&self.constructors[con].name))
            ),
        });
        format!("hasParser ~_ = True\nparseBare d s = {}\n", choices.join(" `orElse` "))
    }

    /// Reads the rest of a value from `s`.
    fn parser(&self, con: usize, is_past_name: bool) -> String {
        let info = self.constructors[con];
        // Each step reads a token, or else a field at a precedence.
        let mut steps: Vec<Result<String, u8>> = Vec::new();
        let tokens = |all: Vec<String>| all.into_iter().map(Ok);
        let mut outside = 11;
        if info.name.starts_with("(,") {
            self.fields(con)
                .for_each(|i| steps.extend([Ok(mark(if i == 0 { '(' } else { ',' })), Err(0)]));
            steps.push(Ok(mark(')')));
            outside = u8::MAX;
        } else if info.is_infix {
            outside = self.checker.values[info.value].fixity.precedence;
            let operator = match is_symbol(&info.name) {
                true => vec![format!("symbol {}", quoted(&info.name))],
                false => [vec![mark('`')], name_steps(&info.name), vec![mark('`')]].concat(),
            };
            steps.extend(
                [Err(outside + 1)].into_iter().chain(tokens(operator)).chain([Err(outside + 1)]),
            );
        } else {
            steps.extend(tokens(name_steps(&info.name)).filter(|_| !is_past_name));
            for (i, field) in info.fields.iter().enumerate() {
                let Some(selector) = field.selector else {
                    steps.push(Err(11));
                    outside = 10;
                    continue;
                };
                steps.push(Ok(mark(if i == 0 { '{' } else { ',' })));
                steps.extend(tokens(name_steps(&self.checker.values[selector].name)));
                steps.extend([Ok("symbol \"=\"".to_owned()), Err(0)]);
            }
            steps.extend((info.is_record && !info.fields.is_empty()).then(|| Ok(mark('}'))));
        }
        let mut field = 0..;
        let statement = |step| match step {
            Ok(token) => format!("s <- {token} s; "),
            Err(precedence) => {
                format!("(a{}, s) <- parse {precedence} s; ", field.next().unwrap_or(0))
            }
        };
        let statements: String = steps.into_iter().map(statement).collect();
        format!(
            "(if d > {outside} then Nothing else do {{ {statements}Just ({}, s) }})",
            self.pattern(con, 'a')
        )
    }
}
