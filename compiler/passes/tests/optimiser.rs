//! What is left of a program once it is optimised. The corpus checks that it is still right.

use lozenge_ir::Tuning;

fn compile(program: &lozenge_spec::Program, tuning: &Tuning) -> lozenge_ir::Program {
    let residual = lozenge_nbe::partially_evaluate(program, 64, tuning).unwrap();
    lozenge_passes::optimise(residual, tuning, |_, _| {}).unwrap()
}

/// The IR of a program that reads `n`, then runs `rest`.
fn ir(rest: &str) -> String {
    let text = format!("λ w. let 1 (w, n) = #readInt[w]; {rest}");
    let program = lozenge_spec::load(&lozenge_spec::Source::new("test", &text)).unwrap();
    compile(&program, &Tuning::default()).to_string()
}

#[test]
fn abstraction_and_constants_leave_no_trace() {
    let rest = "let twice : ∀ A :: Type3. (A -> A) -> A -> A = Λ A. λ f. λ x. f (f x);
                let (k, unused) = (twice @Int (λ x. x * 3) 1, n * n);
                #printInt[n + k, w]";
    let expected = "function f0_main() -> ()\n  v0_n: Int = #readInt()\n  \
                    v1: Int = #add(v0_n, 9)\n  #printInt(v1)\n  return ()\n";
    assert_eq!(ir(rest), expected);
}

#[test]
fn dead_code_stays_if_it_can_trap_or_loop() {
    let rec = "let rec f : Int -> Int = λ i. if i == 0 then 0 else f (i - 2);";
    assert!(ir("let unused = #div[1, n]; w").contains("#div"));
    assert!(!ir("let unused = #div[n, 2]; w").contains("#div"));
    assert!(ir(&format!("{rec} let unused = f n; w")).contains("#sub"));
    assert!(!ir("let rec f : Int -> Int = λ i. i * i; let unused = f n + f 2; w").contains("#mul"));
}

#[test]
fn a_sum_between_two_stages_never_exists() {
    let residual = ir(
        "let half : Int -> ['None | 'Some Int] = λ x. if x < 0 then 'None else 'Some (#shr[x, 1]);
                       case half n { 'None -> w | 'Some h -> #printInt[h, w] }",
    );
    assert_eq!(residual.matches("switch").count(), 1, "{residual}");
    assert!(!residual.contains("Word8"), "{residual}");
}

#[test]
fn a_loop_carries_only_what_changes() {
    let residual = ir("let rec go : Int -> Int -> Unit -> World -o World = λ i. λ step. λ u. λ w.
                         if i < n then go (i + step) step u (#printInt[i, w]) else w;
                       go 0 3 unit w");
    assert_eq!(residual.matches("function").count(), 1, "{residual}");
    assert!(
        residual.contains("b1(v1_i: Int):") && residual.contains("#add(v1_i, 3)"),
        "{residual}"
    );
}

#[test]
fn a_function_used_often_is_emitted_once() {
    let residual = ir("let mix : Int -> Int = λ x.
                         let a = #xor[x, #shl[x, 13]]; let b = #xor[a, #shr[a, 7]]; #xor[b, #shl[b, 17]] * 77;
                       #printInt[mix (mix (mix n)), w]");
    assert_eq!(residual.matches("#mul").count(), 1, "{residual}");
}

#[test]
fn a_state_machine_keeps_its_state_in_where_it_is() {
    let residual = ir("let rec go : ['Up | 'Down | 'Flat] -> Int -> Int -> Int = λ s. λ i. λ x.
                         let y = x * 3;
                         if i == 0 then y else case s {
                         | 'Up -> if y < n then go s (i - 1) y else go 'Down (i - 1) x
                         | 'Down -> go 'Flat (i - 1) (x - 1)
                         | 'Flat -> if y == 7 then x + y else go 'Up (i - 1) y };
                       #printInt[go 'Up n 1, w]");
    assert!(!residual.contains("Word8"), "{residual}");
    assert_eq!(residual.matches("#mul").count(), 3, "{residual}");
}

#[test]
fn division_by_a_power_of_two_is_a_shift_where_that_rounds_alike() {
    let result = |operation: &str| ir(&format!("#printInt[{operation}, w]"));
    assert!(result("#div[n, 8]").contains("#shr(v0_n, 3)"));
    assert!(result("#mod[n, 8]").contains("#and(v0_n, 7)"));
    assert!(result("#quot[n, 8]").contains("#quot"));
    assert!(result("if n < 0 then 0 else #quot[n, 8]").contains("#shr"));
    assert!(result("if n < -1 then 0 else #rem[n, 8]").contains("#rem"));
}

#[test]
fn a_counter_needs_no_check_below_its_limit_and_no_sign() {
    let counting = |test: &str| {
        ir(&format!(
            "let rec go : Int -> World -o World = λ i. λ w.
               if {test} then go #addChecked[i, 1] #printInt[#mod[i, 10], w] else w;
             go 0 w"
        ))
    };
    let below = counting("i < n");
    assert!(!below.contains("Checked") && below.contains("10u64"), "{below}");
    assert!(counting("i <= n").contains("#addChecked"));
}

#[test]
fn a_small_function_is_inlined_without_its_slow_path() {
    let residual =
        ir("let rec slow : Int -> Int = λ x. if x < 9 then x else slow (#quot[x, 3] + x * x);
                       let rec fast : Int -> Int = λ x. if x > 77 then slow x else x;
                       #printInt[fast (fast n), w]");
    assert!(residual.contains("_slow(") && !residual.contains("_fast("), "{residual}");
}

#[test]
fn a_known_constructor_goes_to_its_arm_though_its_neighbour_is_used_past_a_join() {
    let residual =
        ir("let step : Int -> (['A | 'B], Int) = λ x. if x < 0 then ('A, x * 3) else ('B, x * 5);
                       let (tag, y) = step n;
                       let 1 w = case tag { 'A -> #printInt[1, w] | 'B -> #printInt[2, w] };
                       #printInt[y, w]");
    assert_eq!(residual.matches("switch").count(), 1, "{residual}");
}

#[test]
fn a_counter_is_stepped_before_its_test_unless_it_can_be_negative() {
    let counting_from = |first: &str| {
        ir(&format!(
            "let rec go : Int -> Int -> Int = λ i. λ s. let t = s * 31 + i;
               if i >= n then t else go (i + 1) t;
             #printInt[if n < 0 then 0 else go {first} 0, w]"
        ))
    };
    let (natural, negative) = (counting_from("0"), counting_from("(-1)"));
    assert!(natural.contains("#gt") && !natural.contains("#ge"), "{natural}");
    assert!(negative.contains("#ge") && !negative.contains("#gt"), "{negative}");
}

#[test]
fn what_holds_on_entering_a_loop_holds_inside_it() {
    let rec = "let rec go : Int -> Int = λ s. if s > 99 then s else go (s + #quot[n, 4] + 1);";
    let guarded = ir(&format!("{rec} #printInt[if n < 0 then 0 else go 0, w]"));
    assert!(!guarded.contains("#quot"), "{guarded}");
    assert!(ir(&format!("{rec} #printInt[go 0, w]")).contains("#quot"));
}

/// C warns about a static function that nothing calls.
#[test]
fn no_function_is_left_uncalled_when_the_optimiser_stops_short() {
    let member = |own: &str, next: &str| {
        format!(
            "{own} : L -o L = λ l. case 1 #unfold[l] {{ 'Nil -> #fold['Nil] | 'Cons c ->
               let 1 (d, rest) = #take[c]; #fold['Cons #put[d, {next} rest]] }}"
        )
    };
    let text = format!(
        "λ w. type rec L = ['Nil | 'Cons 1 #Cell[1 L]]; let rec {} and {};
         case 1 #unfold[f #fold['Nil]] {{ 'Nil -> w | 'Cons c -> #printInt[1, w] }}",
        member("f", "g"),
        member("g", "f")
    );
    let program = lozenge_spec::load(&lozenge_spec::Source::new("test", &text)).unwrap();
    for tuning in (0..200).map(Tuning::drawn) {
        let mut ir = compile(&program, &tuning);
        let functions = ir.functions.len();
        ir.tidy();
        assert_eq!(ir.functions.len(), functions, "{tuning}");
    }
}

/// clang warns about a key that does not fit the type of what is switched on.
#[test]
fn a_switch_that_is_left_on_a_constant_keeps_its_type_in_c() {
    use lozenge_ir::{Atom, BlockId, Edge, Exit};
    let program = lozenge_spec::load(&lozenge_spec::Source::new("test", "λ w. w")).unwrap();
    let mut ir = compile(&program, &Tuning::default());
    let blocks = &mut ir.functions[0].blocks;
    blocks.push(blocks[0].clone());
    let [on, small, large] = [5, 0, i64::MAX].map(|value| Atom::Int(value.into()));
    let edges = vec![Edge::to(BlockId(1)); 3];
    blocks[0].exit = Exit::Switch { on, keys: [small, large].into(), edges };
    assert_eq!(lozenge_ir::validate(&ir), Ok(()));
    assert!(lozenge_backends::c::emit_c(&ir).contains("switch ((int64_t)5)"));
}
