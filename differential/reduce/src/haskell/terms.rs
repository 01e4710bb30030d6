//! From the parser's expressions, patterns and types to the reducer's.

use super::read::{bodies, context, declarations, equation, forall, optional, phrase};
use super::tree::{Kind, Node, Series, Sort};
use lozenge_haskell::ast::{self, Form, Literal, PatternForm, Piece, Statement, TypeForm};
use lozenge_spec::stack::grow;

pub fn name(name: &ast::Name, sort: Sort) -> Node {
    let qualifier = name.qualifier.iter().map(|qualifier| Node::word(qualifier));
    Node::new(Kind::Name, qualifier).with_text(&name.text).of(sort)
}

pub fn operator(operator: &ast::Name) -> Node {
    Node { kind: Kind::Operator, ..name(operator, Sort::Other) }
}

fn marked(mark: &str, inner: Node) -> Node {
    Node::new(Kind::Marked, [inner]).with_text(mark)
}

/// The parser gives a tuple as its constructor applied.
fn applied(mut function: Node, mut arguments: Vec<Node>) -> Node {
    if function.kind == Kind::Apply {
        arguments.splice(0..0, function.parts.drain(1..));
        function = function.parts.remove(0);
    }
    let is_tuple = function.kind == Kind::Name && function.text.starts_with("(,");
    match arguments.len() {
        0 => function,
        count if is_tuple && count + 1 == function.text.len() => {
            Node::series(Series::Tuple, arguments)
        }
        _ => Node::new(Kind::Apply, [function].into_iter().chain(arguments)),
    }
}

pub fn expression(expr: &ast::Expr) -> Node {
    grow(|| expression_form(&expr.form)).of(Sort::Expression)
}

fn expression_form(form: &Form) -> Node {
    let alternatives = |clauses: &[ast::Clause]| {
        let each =
            |clause: &ast::Clause| equation(pattern(&clause.patterns[0]), "->", &clause.body);
        Node::series(Series::Block, clauses.iter().map(each))
    };
    match form {
        Form::Name(own) => name(own, Sort::Expression),
        Form::Literal(value) => literal(value),
        Form::Apply(function, arguments) => {
            applied(expression(function), arguments.iter().map(expression).collect())
        }
        Form::TypeApply(function, argument) => {
            applied(expression(function), vec![marked("@", ty(argument))])
        }
        Form::Infix(pieces) => {
            let piece = |piece: &Piece| match piece {
                Piece::Operand(operand) => expression(operand),
                Piece::Operator(name) => operator(name),
                Piece::Negate(_) => Node::word("-"),
            };
            Node::new(Kind::Infix, pieces.iter().map(piece))
        }
        Form::LeftSection(left, name) => {
            Node::new(Kind::Section, [expression(left), operator(name)])
        }
        Form::RightSection(name, right) => {
            Node::new(Kind::Section, [operator(name), expression(right)])
        }
        Form::TupleSection(fields) => {
            let field = |field: &Option<_>| field.as_ref().map_or(Node::word(""), expression);
            Node::series(Series::Tuple, fields.iter().map(field))
        }
        Form::Lambda(clauses) => match &clauses[..] {
            [ast::Clause { patterns, body, .. }]
                if body.wheres.is_empty() && body.guarded[0].0.is_empty() =>
            {
                let result = expression(&body.guarded[0].1);
                Node::new(Kind::Lambda, patterns.iter().map(pattern).chain([result]))
            }
            _ => Node::new(Kind::LambdaCase, [alternatives(clauses)]),
        },
        Form::Let(decls, body) => Node::new(Kind::Let, [declarations(decls), expression(body)]),
        Form::If(condition, yes, no) => Node::new(Kind::If, [condition, yes, no].map(expression)),
        Form::MultiIf(body) => Node::new(Kind::MultiIf, [bodies(body)]),
        Form::Case(subject, clauses) => {
            Node::new(Kind::Case, [expression(subject), alternatives(clauses)])
        }
        Form::Do(statements, last) => {
            let statements = statements.iter().map(statement).chain([expression(last)]);
            Node::new(Kind::Do, [Node::series(Series::Block, statements)])
        }
        Form::List(elements) => Node::series(Series::List, elements.iter().map(expression)),
        Form::Range { from, then, to } => {
            let start =
                Node::series(Series::Commas, [from].into_iter().chain(then).map(expression));
            Node::new(Kind::Range, [start, optional(to.as_ref().map(expression))])
        }
        Form::Comprehension(element, qualifiers) => {
            let qualifiers = Node::series(Series::Commas, qualifiers.iter().map(statement));
            Node::new(Kind::Comprehension, [expression(element), qualifiers])
        }
        Form::Record(head, given) => {
            Node::new(Kind::Record, [expression(head), fields(given, Sort::Expression, expression)])
        }
        Form::Annotated(inner, stated) => {
            Node::new(Kind::Annotated, [expression(inner), ty(stated)])
        }
    }
}

pub fn statement(statement: &Statement) -> Node {
    match statement {
        Statement::Bind(left, right) => Node::new(Kind::Bind, [pattern(left), expression(right)]),
        Statement::Let(decls) => Node::new(Kind::Let, [declarations(decls)]),
        Statement::Expr(expr) => expression(expr),
    }
}

fn fields<T>(fields: &ast::Fields<T>, sort: Sort, read: fn(&T) -> Node) -> Node {
    let field = |(label, value): &(ast::Name, Option<T>)| match value {
        Some(value) => phrase([name(label, Sort::Other), Node::word("="), read(value)]),
        None => name(label, sort),
    };
    let wildcard = fields.wildcard.map(|_| Node::word(".."));
    Node::series(Series::Braces, fields.named.iter().map(field).chain(wildcard))
}

pub fn pattern(pattern: &ast::Pattern) -> Node {
    grow(|| pattern_form(&pattern.form)).of(Sort::Pattern)
}

fn pattern_form(form: &PatternForm) -> Node {
    match form {
        PatternForm::Wildcard => Node::word("_"),
        PatternForm::Variable(own) => name(own, Sort::Pattern),
        PatternForm::Literal(value) => literal(value),
        PatternForm::Negative(value) => {
            Node::new(Kind::Infix, [Node::word("-"), number(value).of(Sort::Pattern)])
        }
        PatternForm::NegativeFraction(value) => {
            Node::new(Kind::Infix, [Node::word("-"), Node::word(&value.text).of(Sort::Pattern)])
        }
        PatternForm::Constructor(own, fields) => {
            let mut fields: Vec<_> = fields.iter().map(pattern).collect();
            // The parser gives a list as `:` and `[]`.
            let is_list =
                |rest: &Node| rest.is_named("[]") || rest.kind == Kind::Series(Series::List);
            if &*own.text == ":" && fields.len() == 2 && is_list(&fields[1]) {
                let rest = fields.remove(1).parts;
                return Node::series(Series::List, fields.into_iter().chain(rest));
            }
            applied(name(own, Sort::Other), fields)
        }
        PatternForm::Infix(first, rest) => {
            let rest = rest.iter().flat_map(|(name, operand)| [operator(name), pattern(operand)]);
            Node::new(Kind::Infix, [pattern(first)].into_iter().chain(rest))
        }
        PatternForm::Record(own, given) => {
            Node::new(Kind::Record, [name(own, Sort::Other), fields(given, Sort::Pattern, pattern)])
        }
        PatternForm::As(own, inner) => {
            Node::new(Kind::As, [name(own, Sort::Pattern), pattern(inner)])
        }
        PatternForm::Bang(inner) => marked("!", pattern(inner)),
        PatternForm::Lazy(inner) => marked("~", pattern(inner)),
        PatternForm::Annotated(inner, stated) => {
            Node::new(Kind::Annotated, [pattern(inner), ty(stated)])
        }
        PatternForm::View(view, inner) => Node::new(Kind::View, [expression(view), pattern(inner)]),
    }
}

pub fn ty(ty: &ast::Type) -> Node {
    grow(|| type_form(&ty.form)).of(Sort::Type)
}

fn type_form(form: &TypeForm) -> Node {
    match form {
        // `*` is read as `Type`, but needs no import.
        TypeForm::Constructor(own) if &*own.text == "Type" && own.span.end - own.span.start < 4 => {
            Node::word("*")
        }
        TypeForm::Variable(own) | TypeForm::Constructor(own) => name(own, Sort::Type),
        TypeForm::Apply(head, arguments) => {
            let (head, mut arguments) = (ty(head), Vec::from_iter(arguments.iter().map(ty)));
            match (&*head.text, arguments.len()) {
                ("[]", 1) => Node::series(Series::List, arguments),
                ("->", 2) => {
                    let result = arguments.remove(1);
                    arguments.push(Node { kind: Kind::Operator, sort: Sort::Other, ..head });
                    arguments.extend(if result.kind == Kind::Infix {
                        result.parts
                    } else {
                        vec![result]
                    });
                    Node::new(Kind::Infix, arguments)
                }
                _ => applied(head, arguments),
            }
        }
        // Parentheses round a `forall` limit its scope, so they are kept.
        TypeForm::Forall(None, constraints, body) if constraints.is_empty() => {
            Node::series(Series::Items, [ty(body)])
        }
        TypeForm::Forall(binders, constraints, body) => {
            phrase([forall(binders.as_deref().unwrap_or_default()), context(constraints), ty(body)])
        }
        TypeForm::Kinded(inner, kind) => Node::new(Kind::Annotated, [ty(inner), ty(kind)]),
    }
}

fn literal(literal: &Literal) -> Node {
    match literal {
        Literal::Number(value) => number(value),
        Literal::Fraction(value) => Node::word(&value.text),
        Literal::Char(code) => Node::word(&format!("'{}'", escaped(*code, '\''))),
        Literal::Text(codes) => {
            Node::series(Series::Text, codes.iter().map(|code| Node::word(&escaped(*code, '"'))))
        }
    }
}

fn escaped(code: u32, quote: char) -> String {
    match char::from_u32(code) {
        Some('\n') => "\\n".to_owned(),
        Some(c) if c == quote || c == '\\' => format!("\\{c}"),
        Some(c @ ' '..='~') => c.to_string(),
        _ => format!("\\{code}"),
    }
}

fn number(number: &ast::Number) -> Node {
    let Some(digits) = &number.huge else {
        return Node::number(&number.low_bits.to_string(), Sort::Other);
    };
    let base = match digits.radix {
        2 => "0b",
        8 => "0o",
        16 => "0x",
        _ => "",
    };
    let text = digits.values.iter().filter_map(|digit| char::from_digit((*digit).into(), 16));
    Node::number(&base.chars().chain(text).collect::<String>(), Sort::Other)
}
