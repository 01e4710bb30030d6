//! Every threshold, budget and retry count of the specialiser.
//!
//! They decide how much code a program gets, and whether it is refused as too large or as needing a
//! heap. None may decide what an accepted program does, which a campaign tests by drawing them at
//! random. A *step* is one expression evaluated or one part of a value visited. The two limits that
//! scale with the source, on all steps and on depth, are in [`lozenge_ir::limits`].

use lozenge_ir::thresholds;

thresholds! {
    /// The numbers that the specialiser's heuristics compare with.
    Thresholds with pub(crate) fields;

    /// Steps in one run of the specialiser, if that is less than the limit for the source's size.
    all_steps: 4_000_000_000, never;

    // Evaluation ahead of need.

    /// Steps in which something lazy may be evaluated at once, if it can neither trap nor loop.
    speculation_steps: 200, often;
    /// The same, for an argument that may not be needed. It is no new work, so it gets longer.
    argument_steps: 4_000, often;
    /// Rounds in which the analysis of what functions need may settle.
    analysis_rounds: 8, often;
    /// Steps in which a variable of a pattern binding may be selected from a value that is known.
    selection_steps: 200, seldom;
    /// Steps in which a top-level value may be worked out at compile time.
    definition_steps: 100_000, often;
    /// Steps in which a call with constant arguments may be worked out at compile time.
    constant_call_steps: 4_000, often;
    /// After this many failures, calls of the same outline are no longer tried as constants.
    constant_failures: 2, often;

    // Tables.

    /// A list literal of this many elements becomes a table,
    fewest_tabulated: 4, often;
    /// if each of them is worked out in this many steps.
    element_steps: 20_000, often;
    /// Steps in which all of any other closed list must be worked out.
    table_steps: 8_000_000, seldom;
    /// The most elements of an array that is built at compile time.
    table_items: 65_536, seldom;
    /// How often a function may be found to give back more new references.
    returned_references: 16, seldom;

    // Inlining.

    /// A call that emits more statements than this is not inlined a second time.
    inlined_statements: 10, often;
    /// Nor is a call that takes more steps than this.
    inlined_steps: 20_000, often;
    /// A match counts as one more statement for each this many of its arms.
    arms_in_a_statement: 6, often;
    /// A first-order function with more expressions than this is never inlined.
    inlined_source: 20, often;
    /// Code that is inlined in itself, with a taller argument this many times, becomes a core
    /// function, where growth is looked for.
    inlined_rises: 12, often;
    /// How many consumers may each get a copy of the loops of a list that is chosen at run time.
    consumers: 6, often;
    /// A list whose shape is lower than this is copied into any number of consumers.
    consumed_height: 5, often;

    // Noticing growth.

    /// How often the shapes of one core function may get taller. A finite pipeline needs a few.
    rises: 12, seldom;
    /// Code that is nested in itself more often than this in one shape is *repeating*.
    repeats: 2, seldom;
    /// How many rises it counts as if repeating code is nested more deeply than before.
    repeating_rises: 4, often;
    /// Steps that one core function may take while its shapes are repeating.
    repeating_steps: 200_000, seldom;
    /// Leaves that a shape may have when it gets taller.
    leaves: 20_000, seldom;
    /// How many open functions for the same code may have shapes that are embedded in a new one's.
    embedded: 5, seldom;
    /// One is enough after `repeating_steps`, if a consumer holds more closures of one recursion than this.
    chained_closures: 20, seldom;
    /// How many of the innermost open functions are searched for those.
    embedding_window: 40, often;
    /// How many functions for the same code may be open at once.
    nested_functions: 200, seldom;
    /// A head that comes this often on the way to a shape's deepest leaf is blamed for its growth.
    blamed_repeats: 3, often;

    // Remedies for growth.

    /// Elements in all the lists of one value that may be kept as variables.
    materialised_elements: 1_024, often;
    /// Steps in which the elements of each of those lists must be found.
    materialising_steps: 400_000, often;
    /// Steps in which a call that cannot be a core function may be unrolled.
    unrolling_steps: 3_000_000, seldom;
    /// The same, where the other remedy is to store a list that may loop. Unrolled lists are not
    /// shared, so a deep recursion could take exponential time.
    careful_unrolling_steps: 50_000, often;
    /// The same, for a call inside a core function that has a run-time variable in its arguments.
    inner_unrolling_steps: 187_500, often;
    /// Steps that failed unrollings may take in all, inside one outermost call.
    wasted_steps: 3_000_000, often;
    /// How many calls, one inside another, may be unrolled.
    unrolling_retries: 48, seldom;
    /// Unrolling leaves the rest of a recursion to a core function after this many statements,
    unrolled_statements: 4_000, often;
    /// or this many steps,
    unrolled_steps: 2_000_000, often;
    /// or at this depth.
    unrolled_depth: 8_000, often;
    /// How many functions for the same code, one inside another, may have constants in their shapes.
    nested_with_constants: 2, often;

    // Types, messages and the layout of the core.

    /// A type that reaches more than this many others is taken to reach them without end.
    reachable_types: 4_000, never;
    /// Steps in which each character of the message of a trap or a warning must be found.
    character_steps: 4_000, often;
    /// Bytes of such a message that are kept.
    message_bytes: 1_000, often;
    /// How many parts of a value are searched for linear variables when the program names it.
    mentioned_parts: 64, often;
    /// How many of the places that name a linear variable are kept, for the error at a second use.
    mentions: 16, often;
    /// How many statements may be written as one expression. Zero counts as one.
    nested_statements: 32, often;

    // Extras. Zero turns each off, as is done for a program that would otherwise be refused.

    /// The part of an error's message that comes at run time is computed.
    spelt_messages: 1, never;
    /// The size of `CInt` is left to the C compiler.
    machine_ints: 1, never;
    /// Each of the user's functions is a core function, so that a debugger can name it.
    kept_functions: 0, never;
}

/// Those that have made a difference.
#[derive(Clone, Copy, Default)]
pub struct Extras {
    pub messages: bool,
    pub int_sizes: bool,
}

impl Extras {
    pub fn and(self, other: Extras) -> Extras {
        Extras {
            messages: self.messages || other.messages,
            int_sizes: self.int_sizes || other.int_sizes,
        }
    }
}

impl Thresholds {
    /// The same, with the user's functions kept apart for a debugger.
    pub fn for_a_debugger(self) -> Thresholds {
        Thresholds { kept_functions: 1, ..self }
    }

    /// The same, for a program whose traps have no text.
    pub fn without_messages(self) -> Thresholds {
        Thresholds { spelt_messages: 0, ..self }
    }

    /// The same with fewer and fewer extras. The last has none that was `used`.
    pub(crate) fn without(&self, used: Extras) -> Vec<Thresholds> {
        let inlining = Thresholds { kept_functions: 0, ..self.clone() };
        let fixed = Thresholds { machine_ints: 0, ..inlining.clone() };
        let steps = [
            (self.kept_functions > 0, inlining.clone()),
            (used.messages, inlining.without_messages()),
            (used.int_sizes, fixed.clone()),
            (used.messages && used.int_sizes, fixed.without_messages()),
        ];
        steps.into_iter().filter(|(differs, _)| *differs).map(|(_, own)| own).collect()
    }

    /// The same, giving up on a program as too large after this many steps.
    pub fn within(self, all_steps: usize) -> Thresholds {
        Thresholds { all_steps, ..self }
    }

    /// The same, with no budget for unrolling or storing that takes more than a moment to use up.
    pub fn frugal(mut self) -> Thresholds {
        const MOST_STEPS: usize = 30_000;
        for steps in [
            &mut self.repeating_steps,
            &mut self.materialising_steps,
            &mut self.unrolling_steps,
            &mut self.careful_unrolling_steps,
            &mut self.inner_unrolling_steps,
            &mut self.wasted_steps,
            &mut self.table_steps,
        ] {
            *steps = MOST_STEPS.min(*steps);
        }
        self
    }
}
