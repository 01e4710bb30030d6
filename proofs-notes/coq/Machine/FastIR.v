(** The steps of the IR, as they are extracted. By its definition a shift by [2^40] would never finish. *)

From Lozenge Require Import FastIntegers SameIntegers IR.

Definition fast_advance (P : ir_program) (m : option processor) : option processor :=
  match m with
  | Some (Active (Frame blocks (Instruction results (Primitive (Prim.Shift o)) operands :: pending) last r) callers s) =>
      match read_all r operands with
      | Some [Whole t a; Whole I64 b] =>
          match fast_shifted o t a b with
          | Gives n => return_to ((results, Frame blocks pending last r) :: callers) [Whole t n] s
          | Fails trap => Some (Halted (Trapped trap) (written s))
          end
      | _ => advance P m
      end
  | _ => advance P m
  end.

Lemma fast_advance_same P m : fast_advance P m = advance P m.
Proof.
  unfold fast_advance.
  repeat match goal with |- match ?x with _ => _ end = _ => (is_var x; destruct x) || destruct x eqn:?; try reflexivity end;
    rewrite fast_shifted_same in *; cbn [advance];
    match goal with read : read_all _ _ = _, shift : shifted _ _ _ _ = _ |- _ => rewrite read; cbn [operate]; now rewrite shift end.
Qed.
