(** Everything that is claimed as proved. These statements use only the words of Definition/, and the
    three functions [check], [run] and [compile], so a reader who trusts Coq need read no proof. *)

From Lozenge Require Export Promises.
From Lozenge Require Import Check Run Behaviour KindedTyping Overwriting.
From Lozenge Require Closed Compile Compiles Correct Faithful Invisible Kinded Linearity Recursion Sound.

(** * Evaluation is deterministic *)

Theorem step_is_deterministic s e r1 r2 : step s e r1 -> step s e r2 -> r1 = r2.
Proof. apply Determinism.step_deterministic. Qed.

Theorem a_run_ends_in_one_way p input o1 output1 o2 output2 :
  ends p input o1 output1 -> ends p input o2 output2 -> o1 = o2 /\ output1 = output2.
Proof. apply Determinism.ends_deterministic. Qed.

(** * Type safety *)

Theorem progress Σ e A U s : typed_in Σ s e A U -> value e \/ exists r, step s e r.
Proof. apply Safety.progress. Qed.

Theorem preservation Σ e A U s e' s' :
  typed_in Σ s e A U -> step s e (Next e' s') -> exists Σ' U', extends Σ Σ' /\ typed_in Σ' s' e' A U'.
Proof. apply Safety.preservation. Qed.

Theorem a_program_is_never_stuck p input e s :
  program p -> reaches p input e s ->
  (e = World \/ exists r, step s e r) /\ exists Σ U, typed_in Σ s e TWorld U.
Proof. intros P R. exact (conj (Safety.reached_goes_on _ _ _ _ P R) (Safety.reached_is_typed _ _ _ _ P R)). Qed.

(** * Orders *)

Theorem kinding_survives_substitution D A B k k' :
  kinded (declare k None D) A k' -> kinded D B k -> kinded D (instantiate A B) k'.
Proof. apply Kinds.kinded_instantiate. Qed.

Theorem kinding_survives_reduction D A B k : kinded D A k -> simplifies A B -> kinded D B k.
Proof. intros K. now apply Reduction.kinded_simplifies. Qed.

(** So Q-Beta and Q-Eta never make a number equal to a function, say. *)
Theorem equal_types_have_one_shape f g As Bs : equal [] (Node f As) (Node g Bs) -> f = g.
Proof. intros E. now apply Confluence.equal_nodes in E. Qed.

Theorem order_1_is_data A :
  kinded [] A Type1 -> exists N, simplifies_to A N /\ data 0 N /\ forall B, ~ simplifies N B.
Proof. intros (N & ? & ?)%FirstOrder.type1_is_data. eauto using FirstOrder.data_is_normal. Qed.

Theorem order_2_is_a_chain A :
  kinded [] A Type2 ->
  exists n N, arity A n /\ simplifies_to A N /\ chain n N /\ forall B, ~ simplifies N B.
Proof.
  intros (n & N & ? & ? & ?)%FirstOrder.type2_is_chain. exists n, N. eauto using FirstOrder.chain_is_normal.
Qed.

Theorem recursion_passes_no_closure p input e s call arguments :
  program p -> reaches p input e s -> part_of call e -> is_call call arguments ->
  Forall closure_free arguments /\ forall v s', steps call s v s' -> value v -> closure_free v.
Proof. apply Recursion.calls_are_first_order. Qed.

(** * Linearity *)

Theorem nothing_linear_is_duplicated p input e s :
  program p -> reaches p input e s ->
  copies TheWorld e <= 1 /\ forall place, copies (Place place) e <= 1.
Proof. apply Linearity.never_duplicated. Qed.

Theorem a_new_place_is_unused p input e s place :
  program p -> reaches p input e s -> made s <= place -> copies (Place place) e = 0.
Proof. apply Linearity.places_are_fresh. Qed.

Theorem nothing_linear_is_stored p input e s q x v :
  program p -> reaches p input e s -> entry_at (stored s) q = Some x -> In v (values_in x) ->
  copies TheWorld v = 0 /\ forall place, copies (Place place) v = 0.
Proof. apply Linearity.store_is_unrestricted. Qed.

(** * The evaluator *)

Theorem the_evaluator_is_sound fuel p input o output :
  closed p -> run fuel p input = Ended o output -> ends p input o output.
Proof. apply Correct.run_sound. Qed.

Theorem the_evaluator_is_complete p input o output :
  closed p -> ends p input o output ->
  exists enough, forall fuel, (enough <= fuel)%N -> run fuel p input = Ended o output.
Proof. apply Correct.run_complete. Qed.

(** This covers runs that never end. *)
Theorem the_evaluator_writes_what_the_program_writes p input output :
  closed p ->
  (exists fuel, output_of (run fuel p input) = output) <->
  exists e s, reaches p input e s /\ written s = output.
Proof. apply Correct.run_writes. Qed.

Theorem a_program_is_closed p : program p -> closed p.
Proof. apply Closed.program_closed. Qed.

Theorem the_evaluator_is_never_stuck fuel p input output : program p -> run fuel p input <> Stuck output.
Proof.
  intros P (e & s & R & NotEnded & NoStep)%Correct.run_stuck; [|now apply a_program_is_closed].
  destruct (Safety.reached_goes_on _ _ _ _ P R) as [|[r Step]]; [contradiction|exact (NoStep r Step)].
Qed.

(** * The checker *)

Theorem the_checker_is_sound fuel source e : check fuel source = Accepted e -> program e.
Proof. apply Sound.check_sound. Qed.

Theorem what_the_checker_accepts_is_kinded fuel source e :
  check fuel source = Accepted e -> covered e = true -> kinded_program e.
Proof. apply Kinded.check_kinds. Qed.

(** * The compiler *)

Theorem compilation_keeps_meaning fuel p P input :
  program p -> Compile.compile fuel p = Some P -> behave_alike p P input.
Proof. intros closed%a_program_is_closed. now apply Faithful.compile_keeps_meaning. Qed.

Theorem a_well_typed_program_compiles p :
  kinded_program p -> covered p = true ->
  exists P enough, forall fuel, enough <= fuel -> Compile.compile fuel p = Some P.
Proof. apply Compiles.kinded_programs_compile. Qed.

(** * Update in place *)

Theorem update_in_place_is_invisible p input :
  program p -> has_no_arena p = true ->
  (forall o output, ends p input o output <-> ends_in_place p input o output) /\
  (forall s, (exists e, reaches p input e s) <-> exists e m, reaches_in_place p input e s m) /\
  (forall s m e r m', step_in_place s m e r m' -> part_of (InPlace InPlace.NewDia [World]) e \/ takes_no_cell m m').
Proof.
  intros P text.
  exact (conj (Invisible.same_ends p input P text) (conj (Invisible.same_states p input P text) Invisible.only_new_dia_takes_a_cell)).
Qed.
