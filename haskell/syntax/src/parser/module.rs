//! A module's header, its imports and its top level.

use super::declaration::join;
use super::errors::type_operators;
use super::types::flatten;
use super::{Kind, Parsed, Parser, unsupported};
use crate::ast::{Foreign, Import, Item, Literal, Module, Name, TopDecl};
use lozenge_spec::{Diagnostic, Verdict};

impl Parser<'_> {
    pub(super) fn module(&mut self) -> Parsed<Module> {
        let extensions = std::mem::take(&mut self.lexed.extensions);
        let name = self.after(Kind::Module, Self::module_name)?;
        let mut exports = None;
        if name.is_some() {
            exports = self.item_list(Self::export)?;
            self.expect(Kind::Where, "`where`")?;
        }
        let heapless = std::mem::take(&mut self.lexed.heapless);
        let mut module =
            Module { extensions, heapless, name, exports, imports: vec![], decls: vec![] };
        let mut errors = Vec::new();
        let ended = self.block(|parser| parser.top_item_or_skip(&mut module, &mut errors));
        errors.extend(ended.err().or_else(|| (self.peek() != Kind::End).then(|| self.left_over())));
        errors.into_iter().reduce(Diagnostic::and).map_or(Ok(module), Err)
    }

    fn left_over(&self) -> Diagnostic {
        let is_at_start = self.token().starts_line;
        self.unexpected(if is_at_start { "a declaration" } else { "the end of the declaration" })
    }

    /// After an error it goes on to the next line that starts a declaration.
    fn top_item_or_skip(
        &mut self,
        module: &mut Module,
        errors: &mut Vec<Diagnostic>,
    ) -> Parsed<()> {
        const MOST_ERRORS: usize = 100;
        let (start, indent, depth) = (self.position, self.indent, self.depth);
        let error = match self.top_item(module) {
            Ok(())
                if indent == 0
                    || matches!(self.peek(), Kind::Break | Kind::End | Kind::Semicolon) =>
            {
                return Ok(());
            }
            Ok(()) => self.left_over(),
            Err(error) => error,
        };
        if indent == 0 || error.verdict() != Verdict::Rejected || errors.len() == MOST_ERRORS {
            return Err(error);
        }
        errors.push(error);
        (self.position, self.item_start) = (self.position.max(start + 1), start);
        (self.indent, self.depth) = (indent, depth);
        let starts_one =
            |parser: &Self| parser.peek() == Kind::Break && parser.token().kind.starts_item();
        while self.token().kind != Kind::End && !(starts_one(self) && self.token().column == indent)
        {
            self.position += 1;
        }
        Ok(())
    }

    fn top_item(&mut self, module: &mut Module) -> Parsed<()> {
        let decl = match self.peek() {
            Kind::Import if module.decls.is_empty() => {
                module.imports.push(self.import()?);
                return Ok(());
            }
            Kind::Import => {
                return Err(Diagnostic::rejected("imports must come before all declarations")
                    .label(self.span(), "move this to the top of the module"));
            }
            Kind::Data | Kind::Newtype => TopDecl::Data(self.data()?),
            Kind::Type => self.synonym()?,
            Kind::Class => TopDecl::Class(self.class()?),
            Kind::Instance => TopDecl::Instance(self.instance()?),
            Kind::Deriving => TopDecl::Deriving(self.standalone_deriving()?),
            Kind::Default => self.default_types()?,
            Kind::Foreign => self.foreign()?,
            _ => return self.top_declaration(&mut module.decls),
        };
        module.decls.push(decl);
        Ok(())
    }

    fn at_pattern_synonym(&self) -> bool {
        self.at_word("pattern") && self.peek_ahead(1) == Kind::Constructor
    }

    fn top_declaration(&mut self, decls: &mut Vec<TopDecl>) -> Parsed<()> {
        // Without the pragma, `pattern P x = e` defines a function.
        let is_synonym = self.at_word("pattern") && self.dialect.pattern_synonyms
            || self.at_pattern_synonym()
                && !matches!(self.first_after(Kind::starts_pattern_atom), Kind::Equals | Kind::Bar);
        if is_synonym {
            decls.push(self.pattern_synonym()?);
            return Ok(());
        }
        let previous = match decls.last_mut() {
            Some(TopDecl::Decl(previous)) => Some(previous),
            _ => None,
        };
        let unjoined = join(previous, self.declaration()?)?;
        decls.extend(unjoined.map(TopDecl::Decl));
        Ok(())
    }

    fn default_types(&mut self) -> Parsed<TopDecl> {
        self.advance();
        if self.peek() != Kind::OpenParen {
            return Err(self.unexpected("`(`"));
        }
        let mut types = Vec::new();
        flatten(self.type_atom()?, &mut types);
        Ok(TopDecl::Default(types))
    }

    fn foreign(&mut self) -> Parsed<TopDecl> {
        self.advance();
        let is_import = self.eat(Kind::Import);
        if !is_import && !self.eat_word("export") {
            return Err(self.unexpected("`import` or `export`"));
        }
        let (convention, is_primitive) = (self.span(), self.is_library && self.eat_word("prim"));
        if !is_primitive && !self.eat_word("ccall") {
            return Err(unsupported(
                "a convention other than `ccall` is",
                convention,
                "write `ccall`",
            ));
        }
        // No thread could be blocked, so the two are the same.
        if is_import && self.peek_ahead(1) != Kind::DoubleColon {
            _ = self.eat_word("safe") || self.eat_word("unsafe");
        }
        let span = self.span();
        let entity = match self.literal() {
            Some(Literal::Text(codes)) => {
                Some((codes.iter().copied().filter_map(char::from_u32).collect::<String>(), span))
            }
            Some(_) => {
                return Err(Diagnostic::rejected("expected the name in C, in quotes")
                    .label(span, "found this"));
            }
            None => None,
        };
        let name = self.bound_variable()?;
        self.expect(Kind::DoubleColon, "`::`")?;
        let ty = self.ty()?;
        Ok(match entity {
            Some((entity, _)) if is_primitive => {
                TopDecl::Primitive { entity: entity.into(), name, ty }
            }
            _ if is_import => TopDecl::ForeignImport(Foreign { entity, name, ty }),
            _ => TopDecl::ForeignExport(Foreign { entity, name, ty }),
        })
    }

    fn import(&mut self) -> Parsed<Import> {
        self.advance();
        let qualified_before = self.eat_word("qualified");
        if self.peek() == Kind::Literal {
            return Err(unsupported("package imports are", self.span(), "leave out the package"));
        }
        let module = self.module_name()?;
        let qualified = qualified_before || self.eat_word("qualified");
        let alias = self.eat_word("as").then(|| self.module_name()).transpose()?;
        let hiding = self.eat_word("hiding");
        let items = self.item_list(Self::item)?;
        if hiding && items.is_none() {
            return Err(self.unexpected("the names to hide, in parentheses"));
        }
        Ok(Import { module, qualified, alias, hiding, items })
    }

    /// A list in parentheses, if one comes next. It may have commas to spare.
    fn item_list<T>(&mut self, item: fn(&mut Self) -> Parsed<T>) -> Parsed<Option<Vec<T>>> {
        let open = self.span();
        if !self.eat(Kind::OpenParen) {
            return Ok(None);
        }
        let mut items = Vec::new();
        loop {
            if !matches!(self.peek(), Kind::Comma | Kind::CloseParen) {
                items.push(item(self)?);
            }
            if !self.eat(Kind::Comma) {
                self.close(Kind::CloseParen, "`,` or `)`", open)?;
                return Ok(Some(items));
            }
        }
    }

    fn export(&mut self) -> Parsed<Item> {
        if self.eat(Kind::Module) { self.module_name().map(Item::Module) } else { self.item() }
    }

    fn item(&mut self) -> Parsed<Item> {
        if self.at_pattern_synonym()
            || self.at_word("pattern") && self.peek_ahead(1) == Kind::OpenParen
        {
            self.advance();
            return self.listed_name().map(Item::Value);
        }
        if self.peek() == Kind::Type {
            return Err(type_operators(self.span()));
        }
        let name = self.listed_name()?;
        if !name.is_constructor() {
            return Ok(Item::Value(name));
        }
        let members = self.item_list(|parser| {
            if parser.eat(Kind::DotDot) { Ok(None) } else { parser.listed_name().map(Some) }
        })?;
        let members = members.unwrap_or_default();
        let all = members.iter().any(Option::is_none);
        Ok(Item::Type { name, all, members: members.into_iter().flatten().collect() })
    }

    fn listed_name(&mut self) -> Parsed<Name> {
        match self.constructor() {
            Some(name) => self.refuse_built_in(name),
            None if self.variable_length().is_some() => self.variable(),
            None => Err(self.unexpected("a name, or an operator in parentheses")),
        }
    }
}
