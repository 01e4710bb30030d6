(** Cases of the corpus have typing derivations, so the theorems are about real programs. Each also
    gives the output that the corpus expects. Coq computes both, with no extraction. *)

From Lozenge Require Import Checker.Sound Machine.Run Quoted.

(** A refused source becomes [Unit], which is no program. *)
Definition term_of (source : Source.expr) : tm :=
  match check 100 source with Accepted e => e | _ => Unit end.

Definition run_on (source : Source.expr) (input : bytes) : verdict := run 2000 (term_of source) input.

Local Ltac checked source := apply (check_sound 100 source); vm_compute; reflexivity.
Local Ltac computed := vm_compute; reflexivity.

(** A closure leaves the branch whose variable it holds. *)
Example closure_from_branch_is_typed : program (term_of closure_from_branch).
Proof. checked closure_from_branch. Qed.

Example closure_from_branch_runs :
  run_on closure_from_branch closure_from_branch_input = Ended Exit closure_from_branch_output.
Proof. computed. Qed.

(** A well-typed program may trap, and keeps what it wrote before. *)
Example unused_trap_is_typed : program (term_of unused_trap).
Proof. checked unused_trap. Qed.

Example unused_trap_runs :
  run_on unused_trap unused_trap_input = Ended (Trapped DivisionByZero) unused_trap_output.
Proof. computed. Qed.

(** Higher kinds: a [let rec] under [Λ M :: Type1 -> Type2], whose arity depends on [M]. *)
Example one_loop_in_three_monads_is_typed : program (term_of one_loop_in_three_monads).
Proof. checked one_loop_in_three_monads. Qed.

Example one_loop_in_three_monads_runs :
  run_on one_loop_in_three_monads one_loop_in_three_monads_input
  = Ended Exit one_loop_in_three_monads_output.
Proof. computed. Qed.

(** Cells: lists of a recursive type are built, taken apart and freed. *)
Example freed_and_taken_again_is_typed : program (term_of freed_and_taken_again).
Proof. checked freed_and_taken_again. Qed.

Example freed_and_taken_again_runs :
  run_on freed_and_taken_again freed_and_taken_again_input = Ended Exit freed_and_taken_again_output.
Proof. computed. Qed.

(** Queues: a cell goes from the front to the back. *)
Example josephus_is_typed : program (term_of josephus).
Proof. checked josephus. Qed.

Example josephus_runs : run_on josephus josephus_input = Ended Exit josephus_output.
Proof. computed. Qed.

(** The store: a suspension runs once, however often it is forced. *)
Example suspensions_is_typed : program (term_of suspensions).
Proof. checked suspensions. Qed.

Example suspensions_runs : run_on suspensions suspensions_input = Ended Exit suspensions_output.
Proof. computed. Qed.

Example computed_once_is_typed : program (term_of computed_once).
Proof. checked computed_once. Qed.

Example computed_once_runs : run_on computed_once computed_once_input = Ended Exit computed_once_output.
Proof. computed. Qed.
