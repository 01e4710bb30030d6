(** A primitive of the arena that is given values of its operands' types acts. Its result has its type,
    and the store still has a typing. *)

From Lozenge Require Export PrimitiveSafety Stores.

Definition stays_typed (Σ : store_typing) (s : state) (A : ty) (U : usage) (r : result) : Prop :=
  match r with
  | Next e s' =>
      made s <= made s' /\
      exists Σ' maker, extends Σ Σ' /\ store_has Σ' (stored s') /\ typed (Σ := Σ') empty e A (grown maker s s' U)
  | Trap _ => True
  end.

(** These primitives use nothing linear, and make no place. *)
Lemma in_larger_store Σ Σ' s m e A U :
  extends Σ Σ' -> store_has Σ' m -> typed (Σ := Σ') empty e A nothing -> stays_typed Σ s A U (Next e (storing m s)).
Proof. intros ? ? T%(has_any _ _ (grown TheWorld s (storing m s) U)). split; [trivial|]. now exists Σ', TheWorld. Qed.

Lemma has_address (Σ : store_typing) p x A : typed_address Σ p A -> entry_has x A -> has (Address p) A nothing.
Proof.
  intros N T. destruct T; (eapply has_form; [|trivial|constructor]); auto using suspension_has, mutable_has.
Qed.

Lemma have_shared_two (Σ : store_typing) a b m A B :
  has a A nothing -> has b B nothing -> have [a; b] [(m, A); (Many, B)] nothing.
Proof.
  intros. apply more_operands with nothing nothing; [now apply has_any|now apply have_one, has_any|sets].
Qed.

Lemma has_force (Σ : store_typing) l f S A :
  has l (TLazy S A) nothing -> has f (Arrow Many S A) nothing -> has (Arena Arena.Force [l; f]) A nothing.
Proof. intros. eapply has_form; [eapply T_Lazy, on_force|trivial|apply have_shared_two; eassumption]. Qed.

Section OneStore.
Context {Σ : store_typing}.
Variable s : state.
Hypothesis typed_store : store_has Σ (stored s).

Notation acts p vs B U := (exists r, in_arena s p vs r /\ stays_typed Σ s B U r).

Lemma same_store A U r : keeps_type s A U r -> stays_typed Σ s A U r.
Proof.
  destruct r; [|trivial]. intros ([? E] & maker & ?). split; [trivial|]. exists Σ, maker. now rewrite E.
Qed.

Lemma untouched e A U : has e A nothing -> stays_typed Σ s A U (Next e s).
Proof. intros. now apply same_store, nothing_made, has_any. Qed.

Lemma overwritten p x B e A U : typed_address Σ p B -> entry_has x B -> has e A nothing ->
  stays_typed Σ s A U (Next e (storing (overwrite p x (stored s)) s)).
Proof. intros. apply (in_larger_store Σ Σ); eauto using extends_refl, overwrite_has. Qed.

Lemma allocated x A B U : scoped 0 A -> entry_has x A -> equal [] A B ->
  stays_typed Σ s B U (Next (Address (next_address (stored s))) (storing (allocate x (stored s)) s)).
Proof.
  intros Closed T E. pose proof (allocate_extends _ _ A typed_store) as more.
  apply (in_larger_store _ _ _ _ _ _ _ more); [now apply allocate_has|]. eapply T_Equal; [|exact E].
  apply (has_address _ _ _ _ (new_address_is_typed Σ _ _ Closed) (entry_extends _ _ more _ _ T)).
Qed.

Lemma has_call f v A B : has f (Arrow Many A B) nothing -> has v A nothing -> has (Apply f v) B nothing.
Proof. intros. eapply (has_apply _ _ _ _ _ nothing nothing); [eassumption|now apply has_any|sets]. Qed.

Lemma shared_safe A p fields B vs U :
  on_shared A p fields B -> Forall value vs -> have vs fields U -> acts p vs B U.
Proof.
  intros [] Vs Ts; operands.
  - eexists. split; [constructor|]. eapply untouched, has_form; [apply shared_has|trivial|now apply have_one, has_any].
  - edestruct canonical_shared as (v & -> & ?); [eassumption..|]. eexists. split; [constructor|now apply untouched].
Qed.

(** Leaves a goal for a value that is ready, and one for each thing that an address may hold. *)
Local Ltac by_suspension :=
  let T := fresh in
  match goal with V : value ?l, Tl : has ?l (TLazy _ _) _ |- _ =>
    destruct (canonical_lazy _ _ _ _ V Tl) as [(v & -> & ?)|(p & S' & A' & -> & N & ES & EA)];
      [|destruct (entry_found _ _ _ _ typed_store N) as (x & holds & T); invert T]
  end.

Lemma equal_lazy S A S' A' : equal [] S S' -> equal [] A A' -> equal [] (TLazy S A) (TLazy S' A').
Proof. intros. repeat first [assumption|apply equal_parts|apply Forall2_cons|apply Forall2_nil]. Qed.

Lemma lazy_safe S A p fields B vs U :
  on_lazy 0 S A p fields B -> Forall value vs -> have vs fields U -> acts p vs B U.
Proof.
  intros P Vs Ts. destruct P; operands.
  - eexists. split; [constructor|]. eapply untouched, has_form; [apply ready_has|trivial|now apply have_one, has_any].
  - eexists. split; [constructor|]. eapply allocated; [eassumption|now constructor|trivial].
  - by_suspension; eexists; (split; [econstructor; eassumption|]); try easy; eauto using untouched, has_equal.
    apply (overwritten _ _ _ _ _ _ N); [constructor|]. eapply has_equal; [|exact EA].
    eapply has_form; [eapply update_has, N|trivial|]. apply have_one, has_any.
    eapply has_equal; [|apply equal_sym, EA]. eauto using has_call, has_equal.
  - by_suspension; eexists; (split; [econstructor; eassumption|]); apply untouched; eauto using has_equal;
      (eapply has_call; [eassumption|]); (eapply has_equal; [|apply equal_lazy; eassumption]);
      (eapply (has_address _ _ Running); [eassumption|constructor]).
Qed.

Lemma once_safe site A vs U :
  data 0 A -> Forall value vs -> have vs [(Many, Arrow Many TUnit A)] U -> acts (Arena.Once site A) vs A U.
Proof.
  intros Data Vs Ts. operands.
  assert (Closed : scoped 0 (TLazy TUnit A)) by (unfold scoped; cbn; now rewrite (data_fixed _ _ Data) by apply fixes_none).
  destruct (address_of (stored s) (site, A)) as [p|] eqn:known; eexists; (split; [econstructor; eassumption|]).
  - eapply untouched, has_force; [|eassumption]. apply (has_address _ _ Running); [|constructor].
    split; [eapply onces_typed|]; eassumption.
  - pose proof (allocate_extends _ _ (TLazy TUnit A) typed_store) as more.
    pose proof (new_address_is_typed Σ (next_address (stored s)) _ Closed) as N.
    apply (in_larger_store _ _ _ _ _ _ _ more); [apply register_has, N|].
    + apply allocate_has; [trivial|]. apply waiting_has, has_constant. constructor.
    + eapply has_force; [apply (has_address _ _ Running _ N); constructor|]. now apply (typed_extends _ _ more).
Qed.

Lemma update_safe p S A vs U :
  typed_address Σ p (TLazy S A) -> Forall value vs -> have vs [(Many, A)] U -> acts (Arena.Update p) vs A U.
Proof.
  intros N Vs Ts. operands. eexists. split; [constructor|]. apply (overwritten _ _ _ _ _ _ N); [now constructor|trivial].
Qed.

Lemma mutable_contents m A U : value m -> has m (TMutable A) U ->
  exists p A' vs, m = Address p /\ entry_at (stored s) p = Some (Elements vs) /\
    typed_address Σ p (TMutable A') /\ equal [] A' A /\
    Forall (fun v => has v A' nothing) vs /\ fits I64 (count vs) = true.
Proof.
  intros V (p & A' & -> & N & E)%canonical_mutable; [|trivial].
  destruct (entry_found _ _ _ _ typed_store N) as (x & ? & T). invert T. eauto 12.
Qed.

Lemma mutable_safe A p fields B vs U :
  on_mutable 0 A p fields B -> Forall value vs -> have vs fields U -> acts p vs B U.
Proof.
  intros P Vs Ts. destruct P; operands; shapes;
    repeat match goal with V : value ?m, T : has ?m (TMutable _) _ |- _ =>
      destruct (mutable_contents _ _ _ V T) as (? & ? & ? & -> & ? & ? & ? & ? & ?); clear V T
    end;
    eexists; (split; [econstructor; eassumption|]);
    try (destruct split_at as [[[before found] after]|] eqn:Split; [apply split_at_splits in Split as ->|exact I]).
  - match goal with |- context [(?n <? 0)%Z] => destruct (Z.ltb_spec n 0); [exact I|] end.
    eapply allocated; [eassumption| |trivial]. constructor; [apply Forall_forall; now intros ? ->%repeat_spec|].
    unfold count. now rewrite repeat_length, Z2Nat.id.
  - now apply untouched, has_number.
  - eapply untouched, has_equal; [|eassumption]. eapply (Forall_elt (P := fun v => has v _ nothing)). eassumption.
  - eapply overwritten; [eassumption| |apply has_constant; constructor]. unfold count in *.
    constructor; [|unfold count; now rewrite app_length in *]. rewrite Forall_app, Forall_cons_iff in *.
    intuition eauto using has_equal, equal_sym.
  - eapply allocated; [match goal with N : typed_address _ _ _ |- _ => apply N end|now constructor|].
    apply equal_parts. auto.
  - apply untouched, has_constant. constructor.
Qed.

Lemma arena_safe p fields demands B vs U :
  rule [] (Op.Arena p) fields demands B -> Forall value vs -> have vs fields U -> demands = [] /\ acts p vs B U.
Proof.
  inversion 1; subst; [easy|..]; (split; [trivial|]);
    eauto using shared_safe, lazy_safe, once_safe, update_safe, mutable_safe.
Qed.

End OneStore.
