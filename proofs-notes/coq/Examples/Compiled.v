(** The theorems about the compiler are not empty. It compiles three cases of the corpus, whose IR gives
    the expected output, and each theorem is false of the rule that it excludes. *)

From Lozenge Require Import Theorems Checker.Check Machine.Run Quoted Programs KindFacts Behaviour KindedTyping Overwriting.
From Lozenge Require Compile.

Definition compiled (p : tm) : ir_program := match Compile.compile 100 p with Some P => P | None => [] end.

(** A run has no step after its end, so this looks for the last. *)
Fixpoint last_step (most n : nat) (P : ir_program) (m : option processor) : nat :=
  match most, m with S most, Some (Active _ _ _) => last_step most (S n) P (advance P m) | _, _ => n end.

Local Ltac computed :=
  match goal with |- ir_ends ?P ?input _ _ => exists (last_step 5000 0 P (after 0 P input)) end; vm_compute; reflexivity.

Example closure_from_branch_compiles :
  ir_ends (compiled (term_of closure_from_branch)) closure_from_branch_input Exit closure_from_branch_output.
Proof. computed. Qed.

Example unused_trap_compiles :
  ir_ends (compiled (term_of unused_trap)) unused_trap_input (Trapped DivisionByZero) unused_trap_output.
Proof. computed. Qed.

Example one_loop_in_three_monads_compiles :
  ir_ends (compiled (term_of one_loop_in_three_monads)) one_loop_in_three_monads_input Exit one_loop_in_three_monads_output.
Proof. computed. Qed.

(** The premises of [a_well_typed_program_compiles] hold of a higher-kinded program. *)
Example one_loop_in_three_monads_is_kinded :
  kinded_program (term_of one_loop_in_three_monads) /\ covered (term_of one_loop_in_three_monads) = true.
Proof. split; [apply (what_the_checker_accepts_is_kinded 100 one_loop_in_three_monads)|]; vm_compute; reflexivity. Qed.

Lemma ran source input o output :
  program (term_of source) -> run_on source input = Ended o output -> ends (term_of source) input o output.
Proof. unfold run_on. generalize (term_of source), 2000%N. intros p fuel C%a_program_is_closed. now apply the_evaluator_is_sound. Qed.

Example josephus_overwrites_unseen : ends_in_place (term_of josephus) josephus_input Exit josephus_output.
Proof.
  apply update_in_place_is_invisible; [exact josephus_is_typed|vm_compute; reflexivity|].
  exact (ran _ _ _ _ josephus_is_typed josephus_runs).
Qed.

(** * The paper's rule, which substitutes a term that is not yet a value *)

Fixpoint rebind (f : nat -> nat -> tm) (depth : nat) (e : tm) : tm :=
  match e with
  | Var n => if n <? depth then e else f depth n
  | Form op es bodies =>
      Form op (map (rebind f depth) es) (map (fun b => (fst b, rebind f (names (fst b) + depth) (snd b))) bodies)
  end.

(** [b] with [a] for its first variable. *)
Definition put (a b : tm) : tm :=
  rebind (fun depth n => if n =? depth then rebind (fun _ n => Var (depth + n)) 0 a else Var (n - 1)) 0 b.

Fixpoint substituting (e : tm) : tm :=
  match e with
  | Var _ => e
  | Form op es bodies =>
      match Form op (map substituting es) (map (fun b => (fst b, substituting (snd b))) bodies) with
      | Apply (Lambda b) a | Let_ a b => put a b
      | e => e
      end
  end.

(** It drops the division of [unused_trap]. *)
Example substituting_loses_meaning :
  exists p P input, program p /\ Compile.compile 100 (substituting p) = Some P /\ ~ behave_alike p P input.
Proof.
  exists (term_of unused_trap), (compiled (substituting (term_of unused_trap))), unused_trap_input.
  split; [exact unused_trap_is_typed|]. split; [vm_compute; reflexivity|]. intros [same _].
  assert (exits : ends (term_of unused_trap) unused_trap_input Exit (map ascii_of_nat [49; 10; 50; 10])) by (apply same; computed).
  pose proof (ran _ _ _ _ unused_trap_is_typed unused_trap_runs) as traps.
  destruct (a_run_ends_in_one_way _ _ _ _ _ _ exits traps) as [differ _]. discriminate differ.
Qed.

(** * A [let rec] of any order *)

Definition any_order_rule (D : type_context) (op : Op.t) (fields : list field) (demands : list demand) (B : ty) : Prop :=
  rule (Σ := no_addresses) D op fields demands B \/
  exists As, op = Op.LetRec As /\ fields = [] /\ demands = (shared As ⊢ B) :: members As.

(** [let rec go : (Unit -> Unit) -> World -o World = λk. go (λx. k (k x)); go (λx. x)], whose closure grows for ever. *)
Definition growing : tm :=
  LetRec [Arrow Many (Arrow Many TUnit TUnit) (Arrow One TWorld TWorld)] 1 (Apply (Var 0) (Lambda (Var 0)))
    [(Names 1, Lambda (Apply (Var 1) (Lambda (Apply (Var 1) (Apply (Var 1) (Var 0))))))].

Local Ltac proper := repeat apply arrow_is_proper; apply base_is_proper.

Local Ltac derive :=
  cbn;
  lazymatch goal with
  | |- Forall2 _ _ _ => constructor; derive
  | |- _ /\ _ => split; [reflexivity|derive]
  | |- has_kinded_type _ _ (Var _) _ => eapply kinded_variable; [reflexivity|proper]
  | |- has_kinded_type _ _ (Lambda _) _ => eapply kinded_form; [left; apply T_Abs|proper|derive..]
  | |- has_kinded_type _ _ (Apply _ (Lambda _)) _ =>
      eapply kinded_form; [left; apply (T_App _ Many (Arrow Many TUnit TUnit))|proper|derive..]
  | |- has_kinded_type _ _ (Apply _ _) _ => eapply kinded_form; [left; apply (T_App _ Many TUnit)|proper|derive..]
  | |- has_kinded_type _ _ _ _ => eapply kinded_form; [right; eexists; repeat split|proper|derive..]
  end.

Example recursion_of_any_order_does_not_compile :
  has_kinded_type any_order_rule empty growing (Arrow One TWorld TWorld) /\ covered growing = true /\
  forall fuel, Compile.compile fuel growing = None.
Proof.
  split; [unfold growing; derive|]. split; [reflexivity|]. intros fuel. now do 5 (destruct fuel as [|fuel]; [reflexivity|]).
Qed.
