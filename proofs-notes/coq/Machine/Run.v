(** The evaluator. Correct.v proves that it agrees with Definition/Evaluation.v. *)

From Lozenge Require Export Evaluation.
From Lozenge Require Import Transitions.

Inductive verdict :=
| Ended (o : outcome) (output : bytes)
| OutOfFuel (output : bytes)
| Stuck (output : bytes).

Definition output_of (v : verdict) : bytes :=
  match v with Ended _ output | OutOfFuel output | Stuck output => output end.

(** Makes [n] transitions. The recursion is as deep as [n] has bits. *)
Fixpoint transitions (n : positive) (m : machine) : machine :=
  if halted m then m else
  match n with
  | xH => transition m
  | xO half => transitions half (transitions half m)
  | xI half => transitions half (transitions half (transition m))
  end.

Definition verdict_of (m : machine) : verdict :=
  let output := rev_append (emitted (effects_of m)) [] in
  match control_of m with
  | Focused (Evaluated (Plain Op.World [])) => Ended Exit output
  | Aborted t => Ended (Trapped t) output
  | Focused (Evaluated _) | Jammed => Stuck output
  | Focused (Redex _ _ _ _ _) | Measuring _ _ _ _ _ => OutOfFuel output
  end.

(** Each step takes one unit of [fuel]. E-LetRec takes one more for each move in finding its arities. *)
Definition run (fuel : N) (program : tm) (input : bytes) : verdict :=
  let m := load program input in
  verdict_of (match fuel with N0 => m | Npos n => transitions n m end).
