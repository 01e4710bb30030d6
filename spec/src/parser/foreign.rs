//! The grammar of the primitives for pointers and foreign functions.

use super::{Parsed, Parser};
use crate::lexer::Token;
use crate::syntax::Form;
use crate::{Access, CType, Diagnostic, Foreign, IntType, Prototype, limits};

impl Parser<'_> {
    /// What is between the brackets. `name` is that of a [`Foreign`].
    pub(super) fn foreign(&mut self, name: &str) -> Parsed<Form> {
        let op = match name {
            "nullPtr" => Foreign::NullPtr,
            "plusPtr" => Foreign::PlusPtr,
            "eqPtr" => Foreign::EqPtr,
            "minusPtr" => Foreign::MinusPtr,
            "writeError" => Foreign::WriteError,
            "exit" => Foreign::Exit,
            "argument" => Foreign::Argument,
            "spell" => Foreign::Spell,
            "raise" => Foreign::Raise,
            "address" => Foreign::Address(self.c_name()?),
            "static" => self.static_heading()?,
            "load" => Foreign::Load(self.c_name()?),
            "store" => Foreign::Store(self.c_name()?),
            "exchange" => Foreign::Exchange(self.c_name()?),
            "alloca" => self.alloca()?,
            "peek" => Foreign::Peek(self.c_text(Access::parse)?),
            "poke" => Foreign::Poke(self.c_text(Access::parse)?),
            "sizeOf" => Foreign::SizeOf(self.c_text(CType::parse)?),
            "call" => Foreign::Call(self.c_text(Prototype::parse)?.into()),
            "callPure" => Foreign::CallPure(self.c_text(Prototype::parse)?.into()),
            _ => Foreign::Export(self.c_text(Prototype::parse)?.into()),
        };
        if self.peek() == Token::CloseBracket {
            return Ok(Form::Foreign(op, Vec::new()));
        }
        if op.heading().is_some() {
            self.expect(Token::Comma, "`,` or `]`")?;
        }
        Ok(Form::Foreign(op, self.separated(Token::Comma, Self::expr)?))
    }

    fn c_text<T>(&mut self, parse: fn(&str) -> Result<T, String>) -> Parsed<T> {
        let span = self.span();
        parse(&self.string()?)
            .map_err(|why| Diagnostic::rejected(why).label(span, "in this string"))
    }

    fn c_name(&mut self) -> Parsed<std::rc::Rc<str>> {
        self.c_text(|name| Prototype::check_name(name).map(|()| name.into()))
    }

    fn static_heading(&mut self) -> Parsed<Foreign> {
        let name = self.c_name()?;
        self.expect(Token::Comma, "`,`")?;
        if self.peek() != Token::Number {
            return Err(self.unexpected("a number of elements"));
        }
        let (span, size) = (self.span(), self.integer()?);
        if size.ty() != IntType::I64 || size.value() > limits::CAPACITY.into() {
            return Err(Diagnostic::rejected("this cannot be the size of a static variable")
                .label(span, format!("expected an `Int` of at most {}", limits::CAPACITY)));
        }
        Ok(Foreign::Static { name, size: size.value() as u32, element: None })
    }

    /// A number is no function, so a second one can only be the alignment.
    fn alloca(&mut self) -> Parsed<Foreign> {
        let bytes = self.bytes("size")?;
        if (self.peek(), self.peek_second().0) != (Token::Comma, Token::Number) {
            return Ok(Foreign::Alloca(bytes));
        }
        self.expect(Token::Comma, "`,`")?;
        Ok(Foreign::AllocaAligned { bytes, alignment: self.bytes("alignment")? })
    }

    fn bytes(&mut self, measure: &str) -> Parsed<u32> {
        if self.peek() != Token::Number {
            return Err(self.unexpected("a number of bytes"));
        }
        let (span, number) = (self.span(), self.integer()?);
        if number.ty() != IntType::I64 || number.value() > limits::BLOCK_BYTES.into() {
            return Err(Diagnostic::rejected(format!("this cannot be the {measure} of a block"))
                .label(span, format!("expected an `Int` of at most {}", limits::BLOCK_BYTES)));
        }
        Ok(number.value() as u32)
    }
}
