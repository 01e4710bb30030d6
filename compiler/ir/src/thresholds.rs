//! A table of thresholds: each has a default, and can be drawn from a seed.

/// After the name of the table and the visibility of its fields, each row is
/// `name: default, how it is drawn`.
#[doc(hidden)]
#[macro_export]
macro_rules! thresholds {
    (
        $(#[$about:meta])* $table:ident with $visibility:vis fields;
        $($(#[$doc:meta])* $name:ident: $default:literal, $draw:ident;)*
    ) => {
        $(#[$about])*
        #[derive(Clone, Debug, PartialEq, Eq)]
        pub struct $table {
            $($(#[$doc])* $visibility $name: usize,)*
        }

        impl Default for $table {
            fn default() -> $table {
                $table { $($name: $default,)* }
            }
        }

        impl $table {
            /// Thresholds that depend on `seed` alone. Some keep their defaults, and many of the
            /// others are tiny.
            pub fn drawn(seed: u64) -> $table {
                let mut dice = $crate::thresholds::Dice::new(seed);
                $table { $($name: dice.$draw($default),)* }
            }

            /// For tests. It panics if no threshold has that name.
            #[doc(hidden)]
            pub fn named(&mut self, name: &str) -> &mut usize {
                match name {
                    $(stringify!($name) => &mut self.$name,)*
                    _ => panic!("there is no threshold `{name}`"),
                }
            }
        }

        /// One `name = value` to a line, with the default beside a value that differs from it.
        impl std::fmt::Display for $table {
            fn fmt(&self, f: &mut std::fmt::Formatter) -> std::fmt::Result {
                for (name, value, default) in [$((stringify!($name), self.$name, $default),)*] {
                    match value == default {
                        true => writeln!(f, "{name} = {value}")?,
                        false => writeln!(f, "{name} = {value} (default {default})")?,
                    }
                }
                Ok(())
            }
        }
    };
}

pub struct Dice {
    seed: u64,
    throws: u64,
    /// In how many of eight cases a threshold that is drawn often leaves its default.
    eighths: u64,
}

impl Dice {
    pub fn new(seed: u64) -> Dice {
        let mut dice = Dice { seed, throws: 0, eighths: 0 };
        dice.eighths = 1 + dice.below(6);
        dice
    }

    fn below(&mut self, bound: u64) -> u64 {
        self.throws += 1;
        lozenge_spec::random::split_mix(self.seed, self.throws - 1) % bound
    }

    pub fn often(&mut self, default: usize) -> usize {
        if self.below(8) < self.eighths { self.near_zero(default) } else { default }
    }

    /// For a threshold that must not be zero.
    pub fn positive(&mut self, default: usize) -> usize {
        self.often(default).max(1)
    }

    /// For a threshold that gets many programs refused, or turns a pass off, when it is small.
    pub fn seldom(&mut self, default: usize) -> usize {
        if self.below(6) == 0 { self.often(default) } else { default }
    }

    /// For a threshold whose default of zero turns something off.
    pub fn switched_on(&mut self, _: usize) -> usize {
        if self.below(2) == 0 { 0 } else { self.seldom(100) }
    }

    /// For a threshold that decides which types have a layout, and so is part of the language.
    pub fn never(&mut self, default: usize) -> usize {
        default
    }

    /// Up to 3, or else up to twice the default with each order of magnitude as likely as another.
    fn near_zero(&mut self, default: usize) -> usize {
        let most = 2 * default as u64;
        let bound = match self.below(3) {
            0 => 4,
            _ => 1 + (most >> self.below(most.ilog2().into())),
        };
        self.below(bound) as usize
    }
}
