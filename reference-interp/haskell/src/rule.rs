//! The names of the rules in `spec/haskell.md`.

macro_rules! rules {
    ($($name:ident)*) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        #[non_exhaustive]
        pub enum Rule { $($name),* }

        impl Rule {
            pub const ALL: &[Rule] = &[$(Rule::$name),*];
        }
    };
}

rules! {
    Var Instance Global Method Number Literal Char Text Lambda Inline TypeLambda Apply Construct
    Produce Let If Case Newtype Switch Demand Trap
    LetLazy LetFunction LetAlias LetSubject LetStrict LetForce
    Force Update Loop Pull Call Partial Primitive
}

impl Rule {
    pub fn name(self) -> String {
        format!("H-{self:?}")
    }
}
