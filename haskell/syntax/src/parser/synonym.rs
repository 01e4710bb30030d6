//! Pattern synonyms and their signatures.

use super::{Kind, Parsed, Parser};
use crate::ast::{Builder, Clause, Name, PatternForm, PatternSynonym, TopDecl};
use lozenge_spec::Diagnostic;

impl Parser<'_> {
    pub(super) fn pattern_synonym(&mut self) -> Parsed<TopDecl> {
        self.advance();
        let (name, parameters, is_record);
        if self.peek() == Kind::Variable {
            let left = self.bound_variable()?;
            if !self.at_constructor_operator() {
                return Err(self.unexpected("an operator that starts with `:`"));
            }
            (name, parameters, is_record) =
                (self.operator()?, vec![left, self.bound_variable()?], false);
        } else {
            let mut names = self.separated(Kind::Comma, Self::synonym_name)?;
            if names.len() > 1 || self.peek() == Kind::DoubleColon {
                self.expect(Kind::DoubleColon, "`::`")?;
                return Ok(TopDecl::PatternSignature(names, self.ty()?));
            }
            (name, is_record) = (names.remove(0), self.peek() == Kind::OpenBrace);
            parameters = match is_record {
                true => self.braced("`,` or `}`", |parser| {
                    parser.separated(Kind::Comma, Self::bound_variable)
                })?,
                false => self.many(|kind| kind == Kind::Variable, Self::bound_variable)?,
            };
        }
        let is_implicit = self.eat(Kind::Equals);
        if !is_implicit {
            self.expect(Kind::LeftArrow, "`=` or `<-`")?;
        }
        let (name, pattern) = (self.binder(name)?, self.pattern()?);
        let builder = match is_implicit {
            true => Builder::Implicit,
            false if self.eat(Kind::Where) => Builder::Explicit(self.builder(&name)?),
            false => Builder::Absent,
        };
        Ok(TopDecl::PatternSynonym(PatternSynonym {
            name,
            parameters,
            is_record,
            pattern,
            builder,
        }))
    }

    fn synonym_name(&mut self) -> Parsed<Name> {
        let name = self.constructor().ok_or_else(|| self.unexpected("the name of a pattern"))?;
        self.binder(name)
    }

    fn builder(&mut self, name: &Name) -> Parsed<Vec<Clause>> {
        let mut clauses: Vec<Clause> = Vec::new();
        self.block(|parser| {
            let start = parser.span();
            let patterns = match *parser.pattern()?.form {
                PatternForm::Constructor(own, fields) if own.text == name.text => Some(fields),
                PatternForm::Infix(left, mut rest) if matches!(&rest[..], [(own, _)] if own.text == name.text) => {
                    Some(vec![left, rest.remove(0).1])
                }
                _ => None,
            };
            let fits = |patterns: &Vec<_>| clauses.iter().all(|first| first.patterns.len() == patterns.len());
            let patterns = patterns.filter(fits).ok_or_else(|| {
                let title = format!("each equation here must define `{}`, with the same number of arguments", name.text);
                Diagnostic::rejected(title).label(parser.since(start), "this does not")
            })?;
            let body = parser.body(Kind::Equals, "`=`")?;
            clauses.push(Clause { span: parser.since(start), patterns, body });
            Ok(())
        })?;
        if clauses.is_empty() { Err(self.unexpected("an equation")) } else { Ok(clauses) }
    }
}
