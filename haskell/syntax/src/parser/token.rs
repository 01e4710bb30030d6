//! The tokens of Haskell, with what the layout rule needs to know of each.

#[derive(Clone, Copy, Debug, PartialEq, Eq)]
pub(super) enum Kind {
    Variable,
    Constructor,
    Operator,
    ConstructorOperator,
    Literal,

    Case,
    Class,
    Data,
    Default,
    Deriving,
    Do,
    Else,
    Foreign,
    If,
    Import,
    In,
    /// `infix`, `infixl` or `infixr`.
    Infix,
    Instance,
    Let,
    Module,
    Newtype,
    Of,
    Then,
    Type,
    Where,
    Underscore,

    Arrow,
    Backslash,
    Bar,
    DotDot,
    DoubleArrow,
    DoubleColon,
    Equals,
    LeftArrow,
    Minus,
    /// `!` in prefix position, as in `f !x`. Elsewhere it is an `Operator`.
    Bang,
    /// `~` in prefix position.
    Tilde,
    /// `@` in prefix position, as in `f @T`.
    TypeAt,
    /// `@` with no space on either side, as in `x@p`.
    At,

    OpenParen,
    CloseParen,
    OpenBracket,
    CloseBracket,
    OpenBrace,
    CloseBrace,
    Backtick,
    Comma,
    Semicolon,

    /// Never lexed: how the parser sees a token that is not indented enough to continue an item.
    Break,
    End,
}

#[derive(Clone, Copy, Debug)]
pub(super) struct Token {
    pub kind: Kind,
    pub starts_line: bool,
    /// From 1. `End` is in column 0, so that it opens no block.
    pub column: u32,
    /// Byte offsets in this file alone.
    pub start: u32,
    pub end: u32,
    /// For a name, the length of its qualifier and dot. For a literal, its index among the
    /// literals. For an opening bracket, the index of the token after its partner, or of `End`.
    pub detail: u32,
}

impl Kind {
    pub fn of_word(word: &str) -> Kind {
        match word {
            "case" => Kind::Case,
            "class" => Kind::Class,
            "data" => Kind::Data,
            "default" => Kind::Default,
            "deriving" => Kind::Deriving,
            "do" => Kind::Do,
            "else" => Kind::Else,
            "foreign" => Kind::Foreign,
            "if" => Kind::If,
            "import" => Kind::Import,
            "in" => Kind::In,
            "infix" | "infixl" | "infixr" => Kind::Infix,
            "instance" => Kind::Instance,
            "let" => Kind::Let,
            "module" => Kind::Module,
            "newtype" => Kind::Newtype,
            "of" => Kind::Of,
            "then" => Kind::Then,
            "type" => Kind::Type,
            "where" => Kind::Where,
            "_" => Kind::Underscore,
            _ => Kind::Variable,
        }
    }

    pub fn of_symbol(symbol: &str, unicode_syntax: bool) -> Kind {
        match symbol {
            "->" => Kind::Arrow,
            "\\" => Kind::Backslash,
            "|" => Kind::Bar,
            ".." => Kind::DotDot,
            "=>" => Kind::DoubleArrow,
            "::" => Kind::DoubleColon,
            "=" => Kind::Equals,
            "<-" => Kind::LeftArrow,
            "-" => Kind::Minus,
            "→" if unicode_syntax => Kind::Arrow,
            "⇒" if unicode_syntax => Kind::DoubleArrow,
            "∷" if unicode_syntax => Kind::DoubleColon,
            "←" if unicode_syntax => Kind::LeftArrow,
            _ if symbol.starts_with(':') => Kind::ConstructorOperator,
            _ => Kind::Operator,
        }
    }

    pub fn opens(self) -> bool {
        matches!(self, Kind::OpenParen | Kind::OpenBracket | Kind::OpenBrace)
    }

    pub fn closes(self) -> bool {
        matches!(self, Kind::CloseParen | Kind::CloseBracket | Kind::CloseBrace)
    }

    pub fn is_symbol(self) -> bool {
        matches!(self, Kind::Operator | Kind::ConstructorOperator | Kind::Minus)
    }

    pub fn starts_operator(self) -> bool {
        self.is_symbol() || self == Kind::Backtick
    }

    pub fn starts_type_atom(self) -> bool {
        use Kind::*;
        matches!(self, Variable | Constructor | OpenParen | OpenBracket | Underscore)
    }

    pub fn starts_pattern_atom(self) -> bool {
        self.starts_type_atom() || matches!(self, Kind::Literal | Kind::Bang | Kind::Tilde)
    }

    /// Whether it starts an expression that reaches as far to the right as it can.
    pub fn starts_block_expression(self) -> bool {
        matches!(self, Kind::Backslash | Kind::Case | Kind::Do | Kind::If | Kind::Let)
    }

    /// Whether it starts a declaration, a statement or an alternative.
    pub fn starts_item(self) -> bool {
        use Kind::*;
        self.starts_pattern_atom()
            || self.starts_block_expression()
            || matches!(self, Class | Data | Default | Deriving | Foreign | Import | Infix)
            || matches!(self, Instance | Minus | Newtype | Type)
    }
}
