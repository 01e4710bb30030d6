//! Why a type has its order, and the errors that say so.

use super::describe::shorten;
use super::kinds::Kinded;
use crate::{Diagnostic, Kind, Order, Span};

#[derive(Clone, Copy, PartialEq)]
pub(super) enum Cause {
    Function,
    Quantifier,
    /// A name, or an application of one, with this order by its declaration.
    Declared(Order, Option<Span>),
}

/// Where a part stands that would do no harm at the top of the type.
#[derive(Clone, Copy, PartialEq)]
enum Position {
    Anywhere,
    Parameter,
    Field,
}

#[derive(Clone, Copy)]
struct Culprit {
    span: Span,
    cause: Cause,
    position: Position,
}

/// The parts that keep a type out of `Type1` and out of `Type2`. They decide its order.
#[derive(Clone, Copy, Default)]
pub(super) struct Culprits {
    not_data: Option<Culprit>,
    not_first_order: Option<Culprit>,
    /// Where the name at the head of the type is bound.
    pub declaration: Option<Span>,
}

impl Culprits {
    pub fn order(&self) -> Order {
        match (self.not_data, self.not_first_order) {
            (_, Some(_)) => Order::Higher,
            (Some(_), None) => Order::FirstOrder,
            (None, None) => Order::Data,
        }
    }

    /// A type that has `order` all by itself.
    pub fn up_to(order: Order, span: Span, cause: Cause) -> Culprits {
        let culprit = Culprit { span, cause, position: Position::Anywhere };
        Culprits {
            not_data: (order > Order::Data).then_some(culprit),
            not_first_order: (order > Order::FirstOrder).then_some(culprit),
            declaration: None,
        }
    }

    pub fn declared(kind: &Kind, span: Span, declaration: Option<Span>) -> Culprits {
        let order = if let Kind::Type(order) = kind { *order } else { Order::Data };
        Culprits {
            declaration,
            ..Culprits::up_to(order, span, Cause::Declared(order, declaration))
        }
    }

    pub fn arrow(span: Span, parameter: Culprits, result: Culprits) -> Culprits {
        let passed =
            parameter.not_data.map(|part| Culprit { position: Position::Parameter, ..part });
        Culprits {
            not_first_order: passed.or(result.not_first_order),
            ..Culprits::up_to(Order::FirstOrder, span, Cause::Function)
        }
    }

    /// Adds a part to a product or sum: data if every part is, else of the highest order.
    pub fn hold(&mut self, part: Culprits) {
        let held = part.not_data.map(|part| Culprit { position: Position::Field, ..part });
        self.not_data = self.not_data.or(held);
        self.not_first_order = self.not_data;
    }
}

/// What asks a type to have a kind.
#[derive(Clone, Copy)]
pub(super) enum Demand {
    /// It is the type of a value.
    Value,
    /// It is the type of the `let rec` named here.
    Recursion(Span),
    /// It is the argument of this type or term.
    Argument(Span),
    /// It defines the alias named here.
    Alias(Span),
    /// It is what this holder or recursive type stores.
    Stored(Span),
}

impl Demand {
    pub fn unmet(self, span: Span, found: &Kinded, expected: &Kind) -> Diagnostic {
        let culprit = match expected {
            Kind::Type(Order::Data) => found.culprits.not_data,
            Kind::Type(Order::FirstOrder) => found.culprits.not_first_order,
            _ => None,
        };
        let (has, needs) = (shorten(&found.kind), shorten(expected));
        let error = match culprit {
            Some(culprit) => self.too_high(culprit, &has, &needs),
            None => {
                let error = Diagnostic::rejected("mismatched kinds")
                    .label(span, format!("expected kind `{needs}`, found `{has}`"));
                match (&found.kind, expected) {
                    (Kind::Arrow(_), Kind::Type(_)) => error.help("this type needs more arguments"),
                    _ => error,
                }
            }
        };
        match self {
            Demand::Value => error,
            Demand::Recursion(name) => error.label(name, "this is recursive"),
            Demand::Argument(function) => error.label(function, "this asks for that kind"),
            Demand::Stored(holder) => error.label(holder, "this can store only data"),
            Demand::Alias(name) => error.label(name, "declared here"),
        }
    }

    fn too_high(self, culprit: Culprit, has: &str, needs: &str) -> Diagnostic {
        let title = match self {
            Demand::Recursion(_) => "a recursive binding must be first-order",
            _ => "the order of this type is too high",
        };
        let what = match culprit.cause {
            Cause::Function => "is a function".to_owned(),
            Cause::Quantifier => "is polymorphic".to_owned(),
            Cause::Declared(order, _) => format!("has kind `{}`", Kind::Type(order)),
        };
        let part = match culprit.position {
            Position::Anywhere => "this",
            Position::Parameter => "this parameter",
            Position::Field => "this field",
        };
        let error = Diagnostic::rejected(title)
            .label(culprit.span, format!("{part} {what}"))
            .note(format!("so the type has kind `{has}`, where at most `{needs}` is allowed"))
            .help(self.remedy(culprit, has));
        match culprit.cause {
            Cause::Declared(_, Some(declaration)) => {
                error.label(declaration, "its kind is set here")
            }
            _ => error,
        }
    }

    fn remedy(self, culprit: Culprit, has: &str) -> String {
        if let Demand::Stored(_) = self {
            return "store the data that it stands for, and declare a type variable with `Type1`"
                .to_owned();
        }
        let Demand::Recursion(_) = self else {
            return format!(
                "declare the kind with `{has}` in that place, or use a type of lower order"
            );
        };
        match (culprit.cause, culprit.position) {
            (Cause::Declared(..), _) => {
                "if it is always data, declare it with `Type1`; otherwise take it in a plain `let`\n\
                 and recurse in an inner `let rec` that does not pass it"
            }
            (Cause::Quantifier, Position::Anywhere) => {
                "take the type in a plain `let`, and recurse inside it:\n\
                 `let f : ∀ A :: Type1. A -> A = Λ A. let rec go : A -> A = …; go;`"
            }
            (_, Position::Field) => {
                "a function held in a product or sum could grow with each call; hold the data it\n\
                 needs instead, or write mutual recursion with `let rec … and …`"
            }
            _ => {
                "take the function in a plain `let`, and recurse inside it without passing it:\n\
                 `let f : (Int -> Int) -> Int -> Int = λ g. let rec go : Int -> Int = …; go;`"
            }
        }
        .to_owned()
    }
}
