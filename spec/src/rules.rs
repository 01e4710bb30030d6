//! The static rules by name, so that a test can ask which of them a program exercises.

macro_rules! rules {
    ($($variant:ident $name:literal),* $(,)?) => {
        #[derive(Clone, Copy, Debug, PartialEq, Eq)]
        pub enum StaticRule { $($variant),* }

        impl StaticRule {
            pub const ALL: &[StaticRule] = &[$(StaticRule::$variant),*];

            /// As the spec writes it.
            pub fn name(self) -> &'static str {
                match self { $(StaticRule::$variant => $name),* }
            }
        }
    };
}

rules! {
    SOrder "S-Order", SArrow "S-Arrow",
    KBase "K-Base", KVar "K-Var", KArrow "K-Arrow", KProduct "K-Product", KSum "K-Sum",
    KForall "K-Forall", KAbs "K-Abs", KApp "K-App", KSub "K-Sub", KHeld "K-Held", KRec "K-Rec",
    QAlias "Q-Alias", QBeta "Q-Beta", QEta "Q-Eta",
    TProgram "T-Program", TVar "T-Var", TConst "T-Const", TAbs "T-Abs", TApp "T-App",
    TTypeAbs "T-TypeAbs", TTypeApp "T-TypeApp", TTuple "T-Tuple", TInject "T-Inject", TIf "T-If",
    TCase "T-Case", TLet "T-Let", TLetTuple "T-LetTuple", TLetRec "T-LetRec", TLetType "T-LetType",
    TPrim "T-Prim", TError "T-Error", TAnnot "T-Annot", TEqual "T-Equal",
    TDia "T-Dia", TPut "T-Put", TTake "T-Take", TFold "T-Fold", TUnfold "T-Unfold",
    TQueue "T-Queue", TArray "T-Array", TForeign "T-Foreign", TAlloca "T-Alloca", TExport "T-Export",
    KLazy "K-Lazy", TShared "T-Shared", TLazy "T-Lazy", TOnce "T-Once", TMutable "T-Mutable",
}

#[derive(Clone, Copy, Debug, Default)]
pub(crate) struct RuleSet(u64);

impl RuleSet {
    pub fn add(&mut self, rule: StaticRule) {
        self.0 |= 1 << rule as u32;
    }

    pub fn has(self, rule: StaticRule) -> bool {
        self.0 & (1 << rule as u32) != 0
    }
}
