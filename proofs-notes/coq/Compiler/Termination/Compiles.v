(** The evaluator ends on every term whose types have kinds. The proof is Girard's, by candidates. *)

From Lozenge Require Export Models KindedTyping.
From Lozenge Require Import Filling.

#[local] Existing Instance no_addresses.

Definition evaluates (G : context) (e : tm) (A : ty) : Prop := forall M σ env c t,
  models M (types G) σ -> supplies M (variables G) env (fun n => mentions n e) -> is_candidate M A c ->
  gives (fun fuel => evaluate fuel t σ env e) (saturated c).

Definition meets_demand (G : context) (b : scope * tm) (d : demand) : Prop :=
  fst b = scope_of (binds d) /\ evaluates (enter (binds d) G) (snd b) (yields d).

(** Takes apart each [Forall2] whose list on one side is known. *)
Ltac pair_up :=
  repeat match goal with
  | H : Forall2 _ (_ :: _) _ |- _ => invert H | H : Forall2 _ [] _ |- _ => invert H
  | H : Forall2 _ _ (_ :: _) |- _ => invert H | H : Forall2 _ _ [] |- _ => invert H
  end.

Section Forms.
  Variables (G : context) (M : model) (σ : nat -> ty).
  Hypothesis good : models M (types G) σ.

  Notation given env bodies := (supplies M (variables G) env (in_bodies bodies)).
  Notation operands_in fields vs := (Forall2 (fun f v => inhabits M (snd f) v) fields vs).

  Lemma body_gives env bodies b m fields B entries c t :
    given env bodies -> In b bodies -> meets_demand G b (Demand m (Variables_ fields) B) ->
    Forall2 (entry_has M) fields entries -> is_candidate M B c ->
    gives (fun fuel => evaluate fuel t σ (entries ++ env) (snd b)) (saturated c).
  Proof.
    intros S I [scope E] all C. apply (E M); trivial. apply supplies_more; [trivial|].
    apply (supplies_body _ _ _ _ b) in S; [|trivial]. now rewrite scope in S.
  Qed.

  Lemma plain_entries fields vs : operands_in fields vs -> Forall2 (entry_has M) fields (map (pair Plain) vs).
  Proof. induction 1 as [|? ? ? ? (c & ? & ?)]; constructor; trivial. exists c. auto using plain_in. Qed.

  Lemma base_every b v : inhabits M (Base b) v -> every (values_of (Former.Base b) []) v.
  Proof. now intros (cs & none & ?)%inhabits_node; [invert none|]. Qed.

  Lemma node_in f As c v : Former.binders f = 0 -> is_candidate M (Node f As) c ->
    (forall cs, Forall2 (is_candidate M) As cs -> values_of f cs v) -> saturated c v.
  Proof. intros E (cs & ? & S)%candidate_node own; [|trivial]. now apply saturated_own, S, own. Qed.

  Lemma base_in b c v : is_candidate M (Base b) c -> values_of (Former.Base b) [] v -> saturated c v.
  Proof. intros C ?. apply (node_in _ _ _ _ (eq_refl : Former.binders (Former.Base b) = 0) C). now intros ? none; invert none. Qed.

  Lemma primitive_gives p As B vs c : takes p As B -> operands_in (once As) vs -> is_candidate M B c ->
    gives (fun _ => inspect_all vs (apply_primitive p)) (saturated c).
  Proof.
    intros T operands C.
    assert (results : forall o atoms R, (forall first, saturated c (unknown R first)) ->
      gives (fun _ => first <- perform o atoms (scalars_of R) ;; just (unknown R first)) (saturated c)).
    { intros. apply (gives_bind _ _ _ _ (perform_succeeds _ _ _)). intros. now apply gives_just. }
    destruct T; cbn [once map] in operands; pair_up;
      repeat match goal with H : inhabits _ _ _ |- _ => apply base_every in H end;
      (eapply inspect_all_gives; [repeat (eapply Forall2_cons; [eassumption|]); apply Forall2_nil|]);
      intros us simple; pair_up; cbn [values_of] in *;
      repeat match goal with H : scalars _ _ |- _ => destruct H as (? & -> & ?) end; subst;
      unfold apply_primitive; cbn [takes_the_world scalar_operands map];
      repeat match goal with H : atom_type _ = _ |- _ => rewrite H; clear H end; cbn [result_of];
      try (destruct same_type; [|congruence]); apply results; intros first;
      try (apply (base_in _ _ _ C); cbn; now repeat econstructor).
    all: apply (node_in (Former.Product _) _ _ _ eq_refl C); cbn [map snd]; intros cs parts; pair_up; eexists; (split; [reflexivity|]);
      repeat apply Forall2_cons; try apply Forall2_nil; (eapply base_in; [eassumption|]); cbn; now repeat econstructor.
  Qed.

  Lemma lookup_alternative alternatives cs label :
    Forall2 (is_candidate M) (map (fun a : string * field => snd (snd a)) alternatives) cs ->
    match lookup label alternatives, lookup label (combine (map fst (map (fun a => (fst a, fst (snd a))) alternatives)) cs) with
    | Some f, Some c => is_candidate M (snd f) c /\ In label (map fst alternatives)
    | None, None => True
    | _, _ => False
    end.
  Proof.
    revert cs. induction alternatives as [|[known f] alternatives IH]; intros cs all; [easy|].
    inversion all as [|? ? ? ? ? rest]; subst. apply IH in rest. cbn. destruct (String.eqb_spec label known); [auto|].
    do 2 destruct lookup; tauto.
  Qed.

  Lemma arm_gives env m alternatives B c t label f v labels demands :
    is_candidate M B c -> lookup label alternatives = Some f -> inhabits M (snd f) v ->
    arms m alternatives B labels demands -> (length demands = length labels -> In label labels) ->
    forall bodies, Forall2 (meets_demand G) bodies demands -> given env bodies ->
    gives (fun fuel => select_arm (evaluate fuel) t σ env label v labels bodies) (saturated c).
  Proof.
    intros C found V. induction 1 as [known g labels rest found' _ _ IH| |]; intros complete bodies met S; [| |now destruct complete];
      inversion met as [|[binds e] ? others ? own met']; subst; pose proof (proj1 own) as scope; cbn in scope; subst; cbn [select_arm].
    - destruct (String.eqb_spec label known) as [->|].
      + apply (body_gives _ _ _ _ _ _ [_] _ _ S (or_introl eq_refl) own); [|trivial]. apply (plain_entries [_] [_]).
        replace g with f by congruence. auto.
      + apply IH; [|trivial|].
        * intros L. destruct complete; [cbn; congruence|congruence|trivial].
        * apply (supplies_fewer _ _ _ _ _ S). intros i U. apply Bool.orb_true_iff. now right.
    - invert met'. now apply (body_gives _ _ _ _ _ _ [] _ _ S (or_introl eq_refl) own).
  Qed.

  Definition has_interface (A : ty) (i : interface) : Prop :=
    (exists c, is_candidate M A c /\ spans (fst i) (snd i) c) /\ ultimately (fun fuel => interface_of fuel (subst σ A) = Some i).

  Lemma group_entries atoms As interfaces : Forall2 has_interface As interfaces ->
    forall index, Forall2 (entry_has M) (shared As) (group_of index atoms interfaces).
  Proof.
    induction 1 as [|A [Ls R] ? ? [(c & ? & ?) _]]; intros index; constructor; [|auto]. exists c. split; [trivial|].
    destruct Ls; constructor; auto using member_is_saturated.
  Qed.

  Lemma group_gives env As B b group c t :
    (forall A, In A As -> kinded (types G) A Type2) -> meets_demand G b (shared As ⊢ B) -> Forall2 (meets_demand G) group (members As) ->
    given env (b :: group) -> is_candidate M B c ->
    gives (fun fuel => reduce (evaluate fuel) fuel t σ env (Op.LetRec As) [] (b :: group)) (saturated c).
  Proof.
    intros kinds own met S C. destruct (Forall2_choice has_interface As) as [interfaces all].
    { intros A K%kinds. destruct (candidate_exists _ _ _ good _ _ K) as (d & ? & built), (type_is_modelled _ _ _ good _ _ K) as (_ & K' & _).
      destruct (order_2_is_spanned _ K' _ built) as (Ls & R & ? & ?). exists (Ls, R). split; eauto. }
    apply (gives_ultimately _ (fun fuel => let_rec (evaluate fuel) t σ env interfaces (snd b) group)).
    - eapply ultimately_more; [apply (ultimately_all_of interface_of (map (subst σ) As) interfaces)|].
      { apply Forall2_map_left, (Forall2_impl_in _ _ _ _ all). now intros ? ? _ []. }
      intros fuel E. destruct b as [binds e]. cbn [reduce]. rewrite E, (Forall2_length _ _ _ met). unfold members at 1.
      rewrite map_length, Nat.eqb_refl, (proj2 (forallb_forall _ _)); [trivial|]. unfold binds_names.
      intros body [<-|(d & (A & <- & _)%in_map_iff & -> & _)%(Forall2_in_right _ _ _ (Forall2_flip _ _ _ met))];
        rewrite ?(proj1 own); cbn; unfold shared; now rewrite map_length, Nat.eqb_refl.
    - apply (gives_bind _ _ (fun _ => True)); [|intros; eapply body_gives; eauto using group_entries with datatypes].
      apply (define_succeeds (combine interfaces group) (fun fuel index member => draft_of (evaluate fuel) _ _ _ _ _)); [reflexivity|].
      intros index [[Ls R] body] I.
      assert (exists A, has_interface A (Ls, R) /\ meets_demand G body (Demand Many (Variables_ (shared As)) A))
        as (A & [(d & ? & span) _] & meets).
      { revert I all met. unfold members. generalize (shared As). clear. intros fields I all. revert group I.
        induction all; intros [|] I met; try easy. invert met. destruct I as [[= -> ->]|]; eauto. }
      apply (draft_succeeds _ _ _ _ _ _ _ span). intros t'. eapply (body_gives _ group); eauto using group_entries, in_combine_r.
      apply supplies_captured; [intros ?; apply received_type|]. apply (supplies_fewer _ _ _ _ _ S).
      intros i U. apply Bool.orb_true_iff. now right.
  Qed.

  Lemma type_application_gives k A B v c t :
    kinded (types G) B k -> inhabits M (TForall k A) v -> is_candidate M (instantiate A B) c ->
    gives (fun fuel => apply_to_type (evaluate fuel) t v (subst σ B)) (saturated c).
  Proof.
    intros (_ & K & x & X & mirror)%(type_is_modelled _ _ _ good) (d & (g & S & instances)%candidate_forall & V) C.
    pose proof (denotes_self _ _ _ _ X) as self.
    assert (result : same (g x) c).
    { apply (candidates_agree _ _ _ good _ _ _ _ (equal_refl _ (instantiate A B))); [|trivial]. split; [apply C|].
      rewrite subst_instantiate. apply (denotes_instantiate _ _ _ _ _ _ _ X), (instances B x self). }
    apply (saturated_same _ _ _ (same_sym _ _ S)), (saturated_every _ _ (polymorphs_are_concrete _ _)) in V.
    refine (inspect_gives _ _ _ _ _ V). intros u ? [_ H]. specialize (H _ keeps_all t _ _ K self mirror).
    rewrite relabel_nothing in H. apply (gives_weaken _ (saturated (g x))); [now destruct u|eauto using saturated_same].
  Qed.

  Lemma reduce_gives env op fields demands A vs bodies c t :
    rule (types G) op fields demands A -> is_covered op = true ->
    operands_in fields vs -> Forall2 (meets_demand G) bodies demands -> given env bodies -> is_candidate M A c ->
    gives (fun fuel => reduce (evaluate fuel) fuel t σ env op vs bodies) (saturated c).
  Proof.
    intros R covers operands met S C. pose proof (inhabits_each _ _ _ good) as each.
    destruct R as [? ? const|m A B|m A B|k A|k A B K|fields|label f alternatives found|A|m alternatives labels demands B shape complete
      |m A B|m fields B|As B kinds|k A B K|p As B T| | | | | | | | | | | | | | | | | | | | | | | | | ]; try discriminate covers; clear covers.
    12: { inversion_clear operands. inversion met; subst. eapply group_gives; eassumption. }
    all: pair_up; cbn [reduce];
      repeat match goal with
      | H : meets_demand _ ?b _ |- _ => is_var b; destruct b as [binds ?e]; pose proof (proj1 H) as scope; cbn in scope; subst binds
      end.
    - destruct const; apply gives_just, (base_in _ _ _ C); cbn; now repeat econstructor.
    - apply gives_just, (node_in (Former.Arrow _) _ _ _ eq_refl C). intros cs parts. pair_up. split; [exact I|]. intros f t' x F X.
      eapply (body_gives _ _ (_, e) _ _ _ [_]); [apply (supplies_captured _ _ _ _ _ F S)|now left|eassumption| |eassumption].
      apply (plain_entries [_] [_]). repeat constructor. red. eauto.
    - match goal with H : inhabits _ (snd (_, Arrow _ _ _)) _ |- _ => apply inhabits_node in H as (cs & parts & F); [|trivial] end.
      pair_up. eapply gives_weaken; [apply (apply_gives _ _ _ _ _ F); eauto|]. intros v V. apply (each B); [red; eauto|trivial].
    - apply candidate_forall in C as (g & polymorphic & instances). apply gives_just, saturated_own, polymorphic.
      split; [exact I|]. intros f F t' B x K X mirror.
      match goal with H : meets_demand _ _ _ |- _ => apply (proj2 H (with_variable M k B x)) end;
        [now apply models_variable| |now apply instances].
      apply (supplies_shifted M); [apply variable_keeps_candidates|].
      apply (supplies_body _ _ _ _ (TypeName, e) (supplies_captured _ _ _ _ _ F S)). now left.
    - eapply type_application_gives; eassumption.
    - apply gives_just, (node_in (Former.Product _) _ _ _ eq_refl C). intros cs parts. exists vs. split; [trivial|].
      clear - operands parts each. revert cs parts. induction operands; intros cs parts; invert parts; eauto.
    - apply gives_just, (node_in (Former.Sum _) _ _ _ eq_refl C). intros cs parts%(lookup_alternative _ _ label).
      rewrite found in parts. destruct (lookup label (combine _ _)) as [d|] eqn:E; [|easy]. destruct parts.
      do 2 eexists. exists d. eauto.
    - match goal with H : inhabits _ _ _ |- _ => refine (inspect_gives _ _ _ _ _ (base_every _ _ H)) end.
      intros ? _ (tag & -> & T). destruct same_type; [|easy].
      apply either_gives; [eapply (body_gives _ _ (_, _) _ _ _ [] _ _ S)..]; eauto with datatypes.
    - match goal with H : inhabits _ _ _ |- _ => apply inhabits_node in H as (cs & parts & V); [|trivial] end.
      refine (inspect_gives _ _ _ _ _ V). intros ? _ (label & x & d & -> & found & X).
      apply (lookup_alternative _ _ label) in parts. rewrite found in parts.
      destruct (lookup label alternatives) as [f|] eqn:E; [|easy]. destruct parts.
      eapply arm_gives; try eassumption; [red; eauto|]. intros L. now apply complete.
    - eapply (body_gives _ _ (_, e) _ _ _ [_] _ _ S); [now left|eassumption| |trivial]. apply (plain_entries [_] [_]). auto.
    - match goal with H : inhabits _ _ _ |- _ => apply inhabits_node in H as (cs & parts & V); [|trivial] end.
      refine (inspect_gives _ _ _ _ _ V). intros ? _ (us & -> & inside).
      assert (all : operands_in (map (scaled m) fields) us).
      { clear - parts inside. revert fields parts. induction inside; intros [|] parts; invert parts; constructor; [red|]; eauto. }
      rewrite <- (Forall2_length _ _ _ all), Nat.eqb_refl.
      eapply (body_gives _ _ (_, e) _ _ _ _ _ _ S); [now left|eassumption|now apply plain_entries|trivial].
    - match goal with H : meets_demand _ _ _ |- _ => apply (proj2 H (with_alias M A)) end; [now apply models_alias| |].
      + apply (supplies_shifted M); [apply alias_keeps_candidates|]. apply (supplies_body _ _ _ _ (TypeName, e) S). now left.
      + unfold is_candidate in C. now rewrite subst_instantiate, Denotation.instantiate_up in C.
    - eapply primitive_gives; eassumption.
    - apply leave_gives, saturated_never.
  Qed.
End Forms.

Lemma type_has_a_kind rules G e A : has_kinded_type rules G e A -> kinded (types G) A Type3.
Proof. now destruct 1. Qed.

Lemma evaluates_equal G e A B : evaluates G e A -> kinded (types G) A Type3 -> equal (types G) A B -> evaluates G e B.
Proof.
  intros E K Q M σ env c t good S C. destruct (candidate_exists _ _ _ good _ _ K) as (d & D & _).
  apply (gives_weaken _ _ _ (E M σ env d t good S D)). eauto using saturated_same, candidates_agree.
Qed.

Lemma operands_give G M σ env es fields :
  Forall2 (fun e (f : field) => evaluates G e (snd f) /\ kinded (types G) (snd f) Type3) es fields ->
  models M (types G) σ -> supplies M (variables G) env (fun n => existsb (mentions n) es) ->
  gives (fun fuel => in_turn (evaluate fuel None σ env) es) (Forall2 (fun f v => inhabits M (snd f) v) fields).
Proof.
  intros all good. induction all as [|e f es fields [E K] _ IH]; intros S; [now apply gives_just|].
  destruct (candidate_exists _ _ _ good _ _ K) as (c & C & _). cbn [in_turn]. eapply gives_bind.
  - apply (E M σ env c None good); [|trivial]. apply (supplies_fewer _ _ _ _ _ S). cbn. now intros n ->.
  - intros v V. eapply gives_bind; [apply IH, (supplies_fewer _ _ _ _ _ S); cbn; intros n ->; apply Bool.orb_true_r|].
    intros vs Vs. apply gives_just. constructor; [now exists c|trivial].
Qed.

Theorem kinded_terms_evaluate e : covered e = true -> forall G A, has_kinded_type rule G e A -> evaluates G e A.
Proof.
  induction e as [n|op es bodies IHes IHbodies] using term_induction; intros covers G A T;
    [remember (Var n) as e eqn:E in T|remember (Form op es bodies) as e eqn:E in T];
    induction T as [G ? m A N _|G e A B T IH Q _|G ? ? ? fields demands A R _ operands met]; try discriminate E;
    try (apply (evaluates_equal _ _ A); eauto using type_has_a_kind; fail); intros M σ env c t good S C; apply gives_evaluate.
  - injection E as ->. cbn [evaluate_top]. destruct (S n _ (Nat.eqb_refl n) N) as (entry & -> & d & D & own).
    pose proof (candidates_agree _ _ _ good _ _ _ _ (equal_refl _ _) D C).
    destruct own; [apply gives_just|apply call_gives]; eauto using saturated_same, represents_same.
  - injection E as -> -> ->. apply andb_prop in covers as [[own all]%andb_prop all_bodies].
    rewrite forallb_forall in all, all_bodies. rewrite Forall_forall in IHes, IHbodies. cbn [evaluate_top]. eapply gives_bind.
    + apply (operands_give G M _ _ _ fields); [|trivial|apply (supplies_fewer _ _ _ _ _ S); cbn; now intros n ->].
      apply (Forall2_impl_in _ _ _ _ operands). eauto 6 using type_has_a_kind.
    + intros vs Vs. apply (reduce_gives G M σ good _ _ _ _ _ _ _ _ _ R own Vs); [| |trivial].
      * apply (Forall2_impl_in _ _ _ _ met). intros b d I []. split; auto.
      * apply (supplies_fewer _ _ _ _ _ S). intros n U. apply Bool.orb_true_iff. now right.
Qed.

Theorem kinded_programs_compile p : kinded_program p -> covered p = true ->
  exists P, ultimately (fun fuel => compile fuel p = Some P).
Proof.
  intros T covers. set (σ := fun _ : nat => TUnit). set (M := Model [] TVar (fun _ _ _ => False) σ).
  assert (good : models M [] σ) by (split; try apply instantiates_nil; try easy; now intros []).
  destruct (candidate_exists _ _ _ good _ _ (type_has_a_kind _ _ _ _ T)) as (c & C & built).
  destruct (order_2_is_spanned (Arrow One TWorld TWorld) (K_Arrow _ _ _ _ _ _ Order2 (K_Base _ _) (K_Base _ _) eq_refl) _ built)
    as (Ls & R & span & enough & found).
  specialize (found (3 + enough) ltac:(lia)). injection found as <- <-.
  destruct (define_succeeds [tt] (fun fuel _ _ => draft_of (evaluate fuel) σ [] [] ([TheWorldLayout], TheWorldLayout) p))
    with (here := Position 0 0 0) as (index & out & _ & made); [reflexivity| |].
  - intros _ _ _. apply (draft_succeeds _ _ _ _ _ _ _ span). intros t.
    apply (kinded_terms_evaluate _ covers _ _ T M); trivial. now intros [].
  - exists (functions_made out). apply (ultimately_more _ _ made). unfold compile, σ. cbn [map]. now intros fuel ->.
Qed.
