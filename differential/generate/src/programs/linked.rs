//! Programs to link with C: libraries of exports, and programs that call imports.
//!
//! Their runs have only events that a real driver in C can have too. So no import is given
//! a block, and volatile memory is used only by an export that the input never calls.

use super::Generator;
use super::build::{declarations, var};
use super::ty::{Ty, WORLD};
use crate::Choices;
use crate::Feature::*;
use lozenge_spec::syntax::{Expr, Form, Mult, Name};
use lozenge_spec::{Base, CType, Foreign, IntType, Prototype};
use std::cell::RefCell;
use std::io::{self, Read, Write};

/// The names that do not clash with the driver's own C start with these,
pub const EXPORT_STEM: &str = "exported";
pub const IMPORT_STEM: &str = "device";
/// or are among these macros and types, which the header must deal with.
pub const AWKWARD_EXPORTS: [&str; 12] = [
    "SIZE_MAX",
    "defined",
    "intmax_t",
    "uintptr_t",
    "ptrdiff_t",
    "uint_least16_t",
    "INT8_MAX",
    "int_fast8_t",
    "_Imaginary",
    "intptr_t",
    "linux",
    "int_t",
];

/// Steps of the oracle in which the calls of a library must be found.
const FUEL: u64 = 10_000;

const NUMBER: CType = CType::Fixed(IntType::I64);

impl Generator<'_, '_> {
    /// With how many of its exports may be called.
    pub(super) fn library(&mut self, size: usize) -> (Expr, usize) {
        let mut callable = 0;
        let library = self.scoped(&Ty::Base(Base::Unit), |generator| {
            generator.declare_statics();
            callable = generator.exports(size);
            if generator.choices.chance(40) {
                generator.volatile_export();
            }
            Form::Unit.into()
        });
        (library, callable)
    }

    /// Declares a few, and says how many.
    pub(super) fn exports(&mut self, size: usize) -> usize {
        let count = self.choices.between(2, 4);
        // A driver shares the input with a program that reads only numbers, or only bytes.
        let reads_bytes = self.is_library && self.choices.chance(20);
        for position in 0..count {
            self.fuel = (size / 16).clamp(2, 60);
            let name = self.export_name(position);
            let may_have_arrays = self.has_all(&[Arrays, Arithmetic, Sugar]);
            match self.choices.below(8) {
                _ if reads_bytes && position == 0 => self.export_text(
                    &format!("uint8_t {name}(void)"),
                    "λ w. let 1 (w, b) = #readByte[w]; (#writeByte[b, w], b)",
                ),
                0..3 if may_have_arrays && position < 2 => self.reentrant_export(&name),
                3 => self.pointer_export(&name),
                way => self.any_export(name, reads_bytes || way == 4),
            }
        }
        count
    }

    /// C has output in its own buffer by then, which the trap must not lose.
    pub(super) fn trap_after_an_import(&mut self, world: Expr) -> Expr {
        match self.is_linked && self.choices.chance(50) {
            true => self.run_text("#printInt[#div[1, k - k], w]", world),
            false => world,
        }
    }

    fn export_name(&mut self, position: usize) -> String {
        let own: Vec<_> = AWKWARD_EXPORTS.iter().skip(position).step_by(4).collect();
        if self.choices.chance(50) {
            self.choices.pick(&own).to_string()
        } else {
            format!("{EXPORT_STEM}{position}")
        }
    }

    fn export_text(&mut self, prototype: &str, function: &str) {
        let name = self.fresh("e").text;
        self.here()
            .decls
            .extend(declarations(&format!("let {name} = #export[\"{prototype}\", {function}];")));
    }

    fn import_name(&mut self) -> Name {
        self.fresh(IMPORT_STEM)
    }

    /// It holds an array while C runs, which may call it again. The import may be a call or two away.
    fn reentrant_export(&mut self, name: &str) {
        let ((kit, declared), import) = (self.array_kit(), self.import_name().text);
        let call = format!("#call[\"{NUMBER} {import}({NUMBER})\", k, w]");
        let call = match self.choices.below(3) {
            0 => call,
            1 => format!(
                "let rec far : Int -> World -o (1 World, Int) = λ n. λ w.
                   if n == 0 then {call} else let 1 (w, x) = far (n - 1) w; (w, x * 3); far 1 w"
            ),
            _ => format!(
                "let rec far : Int -> World -o (1 World, Int) = λ n. λ w.
                   if n == 0 then {call} else let 1 (w, x) = far (n - 1) w; (w, x * 3);
                 let rec farther : Int -> World -o (1 World, Int) = λ n. λ w.
                   if n == 0 then far 0 w else let 1 (w, x) = farther (n - 1) w; (w, x + n); farther 1 w"
            ),
        };
        let (make, freeze, sum) = (kit.make("v", "k"), kit.freeze("v"), kit.sum("v"));
        self.export_text(
            &format!("{NUMBER} {name}({NUMBER})"),
            &format!(
                "λ k. λ w. {declared} {make} let 1 (w, x) = ({call}); {freeze} (w, x + {sum})"
            ),
        );
    }

    /// Addresses cross in both directions, and nothing goes through them.
    fn pointer_export(&mut self, name: &str) {
        let (import, measured) =
            (self.import_name().text, self.choices.pick(&self.c_types().collect::<Vec<_>>()));
        let [a, b] =
            [(); 2].map(|()| self.choices.pick(&["p", "q", "#nullPtr[]", "#plusPtr[p, n]"]));
        self.export_text(
            &format!("void *{name}(void *, long, void *)"),
            &format!(
                "λ p. λ n. λ q. λ w.
                   let 1 (w, r) = #call[\"void *{import}(bool, void *)\", #eqPtr[{a}, {b}], #plusPtr[q, n], w];
                   (w, #plusPtr[r, #sizeOf[\"{measured}\"]])"
            ),
        );
    }

    fn volatile_export(&mut self) {
        let ty = self.memory_type();
        self.export_text(
            &format!("void {EXPORT_STEM}(void *, void *)"),
            &format!(
                "λ p. λ q. λ w. let 1 (w, x) = #peek[\"volatile {ty}\", p, w]; #poke[\"volatile {ty}\", q, x, w]"
            ),
        );
    }

    fn any_export(&mut self, name: String, is_pure: bool) {
        let numbers: Vec<_> = self.c_types().filter(|ty| *ty != CType::Pointer).collect();
        // More than six no longer go in registers.
        let count = self.choices.pick(&[1, 2, 0, 3, 2, 8]);
        let parameters: Vec<_> = (0..count).map(|_| self.choices.pick(&numbers)).collect();
        let result = (is_pure || self.choices.chance(70)).then(|| self.choices.pick(&numbers));
        let given = result.map(|ty| Ty::Base(ty.base()));
        let (carrier, start) = (given.clone().map_or(WORLD, Ty::with_world), self.fresh("w"));
        let (mut names, features) = (Vec::new(), self.features);
        // Each export with data in place declares types of its own, which makes it long.
        if is_pure || !self.choices.chance(30) {
            crate::Features::IN_PLACE.iter().for_each(|feature| self.features.set(feature, false));
        }
        let body = self.scoped(&carrier, |generator| {
            names.extend(parameters.iter().map(|ty| generator.bind(&Ty::Base(ty.base()))));
            let mut world = var(&start);
            if let Some(given) = given.filter(|_| is_pure) {
                return Form::Tuple(vec![world, generator.body(&given)]).into();
            }
            if generator.has_owned_values() {
                world = generator.declare_in_place_types(world);
                world = generator.in_place_statement(world);
            }
            for _ in 0..generator.choices.below(3) {
                world = generator.foreign_statement(world);
            }
            generator.effects(&carrier, world)
        });
        (self.declared, self.features) = (Default::default(), features);
        let lambdas = names.into_iter().chain([start]);
        let function = lambdas.rfold(body, |body, name| Form::Lambda(name, None, body).into());
        let c = Prototype { name: name.into(), parameters, result };
        let (name, export) =
            (self.fresh("e"), Form::Foreign(Foreign::Export(c.into()), vec![function]));
        self.push_let(Mult::Many, vec![name], export.into(), &Ty::Base(Base::Unit));
    }
}

/// An input that calls the first `callable` exports of `library` a few times each. Which numbers
/// are read as positions depends on the run, so the oracle is given them one at a time.
pub(super) fn calls(
    library: &Expr,
    callable: usize,
    numbers: &[u8],
    choices: &mut Choices,
) -> Vec<u8> {
    let rounds = (0..callable).chain((0..2 * callable).map(|_| choices.below(callable)));
    let (positions, output) = (rounds.collect(), RefCell::default());
    let numbers = numbers.split_inclusive(|byte| *byte == b'\n').collect();
    let mut caller =
        Caller { positions, numbers, output: &output, returns: None, input: Vec::new() };
    if let Ok(program) = lozenge_spec::check(library) {
        // The judge will run it again, and report whatever goes wrong.
        _ = lozenge_reference_interp::stream(
            &program,
            &mut caller,
            &mut Shared(&output),
            Some(FUEL),
            |_| {},
        );
    }
    caller.input
}

struct Shared<'a>(&'a RefCell<Vec<u8>>);

impl Write for Shared<'_> {
    fn write(&mut self, bytes: &[u8]) -> io::Result<usize> {
        self.0.borrow_mut().write(bytes)
    }

    fn flush(&mut self) -> io::Result<()> {
        Ok(())
    }
}

/// Gives a position at the start and after each return, and any number otherwise.
struct Caller<'a> {
    positions: Vec<usize>,
    numbers: Vec<&'a [u8]>,
    output: &'a RefCell<Vec<u8>>,
    /// How many exports had returned at the last read.
    returns: Option<usize>,
    input: Vec<u8>,
}

impl Read for Caller<'_> {
    fn read(&mut self, buffer: &mut [u8]) -> io::Result<usize> {
        let returns = self.output.borrow().windows(7).filter(|word| word == b"return ").count();
        let line = if self.returns.replace(returns) == Some(returns) {
            self.numbers.rotate_left(1);
            self.numbers[0].to_vec()
        } else {
            self.positions.pop().map(|position| format!("{position}\n")).unwrap_or_default().into()
        };
        self.input.extend(&line);
        line.as_slice().read(buffer)
    }
}
