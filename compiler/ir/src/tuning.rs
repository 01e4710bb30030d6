//! Every threshold of the partial evaluator, the optimiser and the C back end.
//!
//! They decide how large and how fast the compiled code is. None may decide what a program does, or
//! let a tail call take stack. A campaign tests that by drawing them at random, which also makes
//! small programs reach the code that is there for large ones.

use crate::thresholds;

thresholds! {
    /// The numbers that the heuristics of the compiler of the core compare with.
    #[non_exhaustive]
    Tuning with pub fields;

    // The partial evaluator.

    /// An application is always evaluated where it stands if it takes no more steps than this,
    small_work: 300, often;
    /// and emits no more nodes than this.
    small_residual: 12, often;
    /// Data up to this many scalars keeps a leaf for each, so `f x x` and `f x y` share their code.
    widest_unmerged: 256, often;
    /// Constants inside functions are leaves, so that closures which differ only in them share their
    /// code. Past this many they move into the shape, or a long chain would pass all of them each time.
    most_constant_leaves: 16, often;

    // The optimiser.

    /// Passes in one simplification: six rounds. Each takes about linear time, so the whole does too.
    /// The first is that of tail calls, which must run.
    simplifying_passes: 42, positive;
    /// A function of this many blocks, instructions and operands is inlined everywhere. That counts
    /// all that is inlined into it.
    small_function: 16, often;
    /// What the copies of a function that returns a tag may add, in the same units.
    most_growth_for_a_tag: 400, often;
    /// Jump threading copies an exit into an edge only if that adds no more operands than this.
    most_threaded_operands: 4, often;
    /// It leaves a block as it is if the edges to the joins below would gain more arguments.
    most_arguments_at_joins: 48, often;
    /// The blocks and instructions after a call that are searched for what becomes of its results.
    longest_sequel: 64, seldom;
    /// The blocks and instructions that may be copied to move one call past branches.
    most_sunk: 400, seldom;
    /// A cycle of calls under constructors stays a recursion if its loop would have more operands.
    most_cycle_operands: 1_048_576, seldom;
    /// The values of a tag that may each get a copy of their loop.
    most_states: 8, seldom;
    /// The blocks and instructions of such a loop. This keeps the pass linear.
    longest_state_loop: 400, seldom;
    /// How many more its copies may have.
    most_state_growth: 300, seldom;
    /// Loops whose intervals have not settled in this many rounds are taken to carry anything.
    interval_rounds: 5, often;
    /// A chain of this many tests of one variable against constants becomes a switch.
    fewest_switched: 4, often;
    /// A function of more blocks and instructions than this is split,
    longest_function: 1_000, often;
    /// into parts of about this many.
    part: 250, positive;

    // The C.

    /// C99 promises 127 parameters, and tcc fails not far above that. More go in a struct.
    most_parameters: 127, often;
    /// C99 promises string literals of 4095 bytes.
    longest_string: 2_000, positive;
    /// Writes that are inlined in one function. Each costs the C compiler several times what a call does.
    most_inlined_writes: 64, often;
    /// The C compiler may inline a chain of functions of this many blocks and instructions.
    longest_inlined_chain: 200, often;
    /// Bytes of the smallest room in which arrays are put aside during a call.
    smallest_room: 16, positive;
    /// A switch of this many keys that only chooses among constants becomes a look-up in tables,
    fewest_looked_up: 4, often;
    /// if those have at most this many items for each key.
    widest_look_up: 3, seldom;

    // What is off unless it is asked for.

    /// How often the pass `value ranges` may look at each function, on average.
    range_effort: 0, switched_on;
    /// How often the pass `joined calls` may run.
    joining_rounds: 0, switched_on;
    /// Unless this is zero, each trap follows a `Locate` that gives its place in the source.
    locates_traps: 0, switched_on;
}

impl Tuning {
    /// For a machine with little memory. Code is copied less, and integers are bounded across calls.
    pub fn for_size() -> Tuning {
        Tuning {
            range_effort: 100,
            joining_rounds: 32,
            most_growth_for_a_tag: 0,
            most_state_growth: 0,
            ..Tuning::default()
        }
    }
}

#[cfg(test)]
mod tests {
    use super::Tuning;

    #[test]
    fn what_must_not_be_zero_is_drawn_down_to_one() {
        let least = |of: fn(Tuning) -> usize| (0..300).map(Tuning::drawn).map(of).min();
        assert_eq!(least(|tuning| tuning.simplifying_passes), Some(1));
        assert_eq!(least(|tuning| tuning.part), Some(1));
        assert_eq!(least(|tuning| tuning.longest_function), Some(0));
    }
}
