(** What a closed value of each type looks like. *)

From Lozenge Require Export Groups.

Notation always_equal := (fun A B => forall D, equal D A B).

Notation state_and_value S A := (Node (Former.Product [Many; Many]) [Held SharedOf S; A]).

Section AnyStore.
Context {Σ : store_typing}.

Lemma member_is_function arities i vs group f As U :
  has (Member arities i vs group) (Node f As) U -> builds_value (Op.Member arities i) (length vs) = true ->
  is_arrow f = true.
Proof.
  intros [(N & E & C) _]%member_result L%Nat.ltb_lt. inversion C; subst; [lia|].
  now apply equal_nodes in E as [-> _].
Qed.

(** The rules that give a value a type, but for a member. *)
Inductive builds : Op.t -> list field -> list demand -> Former.t -> list ty -> Prop :=
| builds_unit : builds Op.Unit [] [] (Former.Base Former.Unit) []
| builds_bool b : builds (Op.Bool b) [] [] (Former.Base Former.Bool) []
| builds_number t n : fits t n = true -> builds (Op.Number t n) [] [] (Former.Base (Former.Int t)) []
| builds_float t n :
    fits (word t) n = true -> builds (Op.Float t n) [] [] (Former.Base (Former.Float t)) []
| builds_world : builds Op.World [] [] (Former.Base Former.World) []
| builds_dia p : builds (Op.Dia p) [] [] (Former.Base Former.Dia) []
| builds_lambda m A B : builds Op.Lambda [] [[(m, A)] ⊢ B] (Former.Arrow m) [A; B]
| builds_type_lambda k A : builds Op.TypeLambda [] [Demand One (TypeVariable k None) A] (Former.Forall k) [A]
| builds_tuple fields : builds Op.Tuple fields [] (Former.Product (map fst fields)) (map snd fields)
| builds_inject label f alternatives :
    lookup label alternatives = Some f ->
    builds (Op.Inject label) [f] [] (Former.Sum (map (fun a => (fst a, fst (snd a))) alternatives))
      (map (fun a => snd (snd a)) alternatives)
| builds_cell p m A : builds (Op.Cell p) [(m, A)] [] (Former.Held (CellOf m)) [A]
| builds_folded n i As A :
    nth_error As i = Some A -> builds Op.Folded [(One, unfolding n As A)] [] (Former.Rec n i) As
| builds_queue size m A :
    builds Op.Queue (repeat (One, Held (CellOf m) A) size) [] (Former.Held (QueueOf m)) [A]
| builds_array p size n A :
    (Z.of_nat size <= n <= greatest_capacity)%Z ->
    builds (Op.Array p n) (repeat (Many, A) size) [] (Former.Held (ArrayOf n)) [A]
| builds_table size n A : builds Op.Table (repeat (Many, A) size) [] (Former.Held (TableOf n)) [A]
| builds_shared A : builds Op.Shared [(Many, A)] [] (Former.Held SharedOf) [A]
| builds_ready S A : builds Op.Ready [(Many, A)] [] (Former.Held LazyOf) [state_and_value S A]
| builds_suspension p S A :
    typed_address Σ p (TLazy S A) -> builds (Op.Address p) [] [] (Former.Held LazyOf) [state_and_value S A]
| builds_mutable p A : typed_address Σ p (TMutable A) -> builds (Op.Address p) [] [] (Former.Held MutableOf) [A].

Lemma value_rule op fields demands A count : rule [] op fields demands A -> builds_value op count = true ->
  (exists arities i, op = Op.Member arities i) \/ exists f As, A = Node f As /\ builds op fields demands f As.
Proof.
  destruct 1; try discriminate; eauto; [destruct H|..]; right; do 2 eexists; (split; [reflexivity|]);
    now constructor.
Qed.

Inductive canonical (f : Former.t) (As : list ty) (W : usage) : tm -> Prop :=
| is_member arities i vs group :
    is_arrow f = true -> length vs < nth i arities 0 -> canonical f As W (Member arities i vs group)
| is_built op vs bodies fields demands Bs (U : usage) :
    builds op fields demands f Bs -> Forall2 always_equal Bs As -> Forall value vs ->
    have vs fields U -> typed_bodies empty bodies demands W -> subset U W ->
    (forall r, owns op = Some r -> W r /\ ~ U r) -> canonical f As W (Form op vs bodies).

Lemma is_canonical v f As W : value v -> has v (Node f As) W -> canonical f As W v.
Proof.
  intros [op vs bodies B Vs%Forall_forall] T.
  destruct (form_inversion _ _ _ _ _ _ T) as (fields & demands & A & U & V & R & E & Ts & Tb & S & O).
  destruct (value_rule _ _ _ _ _ R B) as [(arities & i & ->)|(g & Bs & -> & built)].
  - apply is_member; [eauto using member_is_function|now apply Nat.ltb_lt].
  - apply equal_nodes in E as [-> parts]. apply is_built with fields demands Bs U; trivial; [|sets..].
    apply (bodies_more _ _ _ _ _ Tb). sets.
Qed.

(** Leaves the one way in which a value can have the type, with its operands and bodies laid out. *)
Local Ltac by_cases :=
  let built := fresh in
  intros V T; destruct (is_canonical _ _ _ _ V T)
    as [|op vs bodies fields demands Bs U built parts Vs Ts Tb S O];
  [ try discriminate
  | invert built;
    try match type of Ts with have _ [] _ => apply have_none in Ts as -> end;
    try match type of Tb with typed_bodies _ _ [] _ => invert Tb end;
    try specialize (O _ eq_refl) ].

Lemma canonical_bool v W : value v -> has v TBool W -> exists b, v = Boolean b.
Proof. by_cases. eauto. Qed.

Lemma canonical_number v t W : value v -> has v (TInt t) W -> exists n, v = Number t n /\ fits t n = true.
Proof. by_cases. eauto. Qed.

Lemma canonical_float v t W : value v -> has v (TFloat t) W -> exists n, v = Float t n.
Proof. by_cases. eauto. Qed.

Lemma canonical_world v W : value v -> has v TWorld W -> v = World /\ W TheWorld.
Proof. by_cases. easy. Qed.

Lemma canonical_dia v W : value v -> has v TDia W -> exists p, v = Dia p /\ W (Place p).
Proof. by_cases. now exists p. Qed.

Lemma one_body bodies b B W : typed_bodies empty bodies [Demand One b B] W ->
  exists e, bodies = [(scope_of b, e)] /\ typed (enter b empty) e B (inside (names (scope_of b)) W).
Proof.
  inversion 1 as [|? e ? ? ? ? ? ? T none]. invert none. exists e. split; [trivial|].
  apply (typed_more _ _ _ _ _ T), inside_subset. sets.
Qed.

Lemma canonical_function v m A B W : value v -> has v (Arrow m A B) W ->
  (exists arities i vs group, v = Member arities i vs group /\ length vs < nth i arities 0) \/
  exists e A', v = Lambda e /\ equal [] A A' /\ typed (enter (Variables_ [(m, A')]) empty) e B (inside 1 W).
Proof.
  by_cases; [left; eauto 6|right]. apply one_body in Tb as (e & -> & Te).
  inversion parts as [|? ? ? ? EA rest]; inversion rest as [|? ? ? ? EB]; subst.
  exists e, A0. eauto using equal_sym, T_Equal.
Qed.

Lemma inside_none U : subset (inside 0 U) U.
Proof. intros [n| |p]; cbn; trivial. rewrite Nat.sub_0_r. intuition lia. Qed.

Lemma canonical_polymorphic v k A W : value v -> has v (TForall k A) W ->
  exists e, v = TypeLambda e /\ typed (enter (TypeVariable k None) empty) e A W.
Proof.
  by_cases. apply one_body in Tb as (e & -> & Te). invert parts. exists e.
  eauto using T_Equal, typed_more, inside_none.
Qed.

Lemma combine_fields (fields : list field) : combine (map fst fields) (map snd fields) = fields.
Proof. induction fields as [|[]]; cbn; congruence. Qed.

Lemma canonical_tuple v given W :
  value v -> has v (product given) W -> exists vs, v = Tuple vs /\ have vs given W.
Proof.
  by_cases. exists vs. split; [trivial|]. rewrite <- (combine_fields given).
  eapply have_equal; [|apply (Forall2_impl_in _ _ _ _ parts); auto].
  replace (map fst given) with (map fst fields). rewrite combine_fields. eauto using operands_more.
Qed.

Lemma lookup_equal label (f : field) : forall these those : list (string * field),
  lookup label these = Some f ->
  map (fun a => (fst a, fst (snd a))) these = map (fun a => (fst a, fst (snd a))) those ->
  Forall2 always_equal (map (fun a => snd (snd a)) these) (map (fun a => snd (snd a)) those) ->
  exists B, lookup label those = Some (fst f, B) /\ equal [] (snd f) B.
Proof.
  induction these as [|[l [m A]] these IH]; intros [|[l' [m' B]] those] L; try easy.
  cbn in *. intros [= <- <- labels] parts. invert parts.
  destruct (label =? l)%string; [injection L as <-|]; cbn; eauto.
Qed.

Lemma one_operand vs m A U : Forall value vs -> have vs [(m, A)] U ->
  exists v, vs = [v] /\ value v /\ has v A (allowed m U).
Proof.
  intros Vs T. pose proof (have_length _ _ _ _ T). destruct vs as [|v []]; try easy.
  invert Vs. apply have_one in T. eauto.
Qed.

Lemma canonical_sum v alternatives W : value v -> has v (sum alternatives) W ->
  exists label payload m A,
    v = Inject label payload /\ lookup label alternatives = Some (m, A) /\ has payload A (allowed m W).
Proof.
  by_cases. destruct f as [m A]. apply one_operand in Ts as (payload & -> & _ & Tp); [|trivial].
  edestruct lookup_equal as (B & L & E); [eassumption..|]. exists label, payload, m, B. repeat split; trivial.
  eapply has_equal; [|exact E]. apply (typed_more _ _ _ _ _ Tp). sets.
Qed.

Lemma canonical_cell v m A W : value v -> has v (Held (CellOf m) A) W ->
  exists p content, v = Cell p content /\ W (Place p) /\ has content A (allowed m (without (Place p) W)).
Proof.
  by_cases. apply one_operand in Ts as (content & -> & _ & Tc); [|trivial]. invert parts.
  exists p, content. repeat split; [easy|]. eapply has_equal; [|auto].
  apply (typed_more _ _ _ _ _ Tc). resources.
Qed.

Lemma equal_unfolding n As Bs A B :
  Forall2 always_equal As Bs -> equal [] A B -> equal [] (unfolding n As A) (unfolding n Bs B).
Proof.
  intros parts E. eapply equal_trans; [eapply equal_subst, E; auto|]. apply equal_substitutions.
  induction (seq 0 n) as [|j rest IH]; intros [|i]; cbn; auto.
  apply equal_parts, (Forall2_impl_in _ _ _ _ parts). auto.
Qed.

Lemma canonical_folded v n i As A W : nth_error As i = Some A -> value v -> has v (TRec n i As) W ->
  exists content, v = Folded content /\ has content (unfolding n As A) W.
Proof.
  intros N. by_cases. apply one_operand in Ts as (content & -> & _ & Tc%used_once); [|trivial].
  edestruct (Forall2_nth _ _ _ parts) as (A' & N' & E); [eassumption|]. replace A' with A in E by congruence.
  exists content. eauto 6 using has_equal, equal_unfolding, typed_more.
Qed.

Lemma have_repeated vs m A B size U :
  have vs (repeat (m, A) size) U -> equal [] A B -> size = length vs /\ have vs (repeat (m, B) (length vs)) U.
Proof.
  intros T E. revert vs U T. induction size as [|size IH]; inversion 1; subst; [auto using no_operands|].
  edestruct IH as [-> ?]; [eassumption|]. split; [trivial|]. eapply more_operands; eauto using has_equal.
Qed.

Lemma canonical_queue v m A W : value v -> has v (Held (QueueOf m) A) W ->
  exists cs, v = Queue cs /\ Forall value cs /\ have cs (cells m A cs) W.
Proof.
  by_cases. apply (have_repeated _ _ _ (Held (CellOf m) A)) in Ts as [_ Ts]; [eauto using operands_more|].
  apply equal_parts, (Forall2_impl_in _ _ _ _ parts). auto.
Qed.

Lemma canonical_array v n A W : value v -> has v (Held (ArrayOf n) A) W ->
  exists p vs, v = Array p n vs /\ W (Place p) /\ (Z.of_nat (length vs) <= n <= greatest_capacity)%Z /\
               Forall (fun v => has v A nothing) vs.
Proof.
  by_cases. invert parts. apply (have_repeated _ _ _ A) in Ts as [-> Ts%have_shared]; [|auto].
  now exists p, vs.
Qed.

Lemma canonical_table v n A W : value v -> has v (Held (TableOf n) A) W ->
  exists vs, v = Table vs /\ Forall (fun v => has v A nothing) vs.
Proof. by_cases. invert parts. apply (have_repeated _ _ _ A) in Ts as [_ Ts%have_shared]; eauto. Qed.

Lemma canonical_shared v A W : value v -> has v (Held SharedOf A) W ->
  exists content, v = Shared content /\ has content A nothing.
Proof.
  by_cases. apply one_operand in Ts as (content & -> & _ & Tc%has_shared); [|trivial]. invert parts.
  eauto using has_equal.
Qed.

Lemma equal_states S A S' A' :
  Forall2 always_equal [state_and_value S A] [state_and_value S' A'] -> equal [] S S' /\ equal [] A A'.
Proof.
  inversion 1 as [|? ? ? ? E]. destruct (equal_nodes _ _ _ _ (E [])) as [_ parts].
  inversion parts as [|? ? ? ? ES rest]. invert rest. destruct (equal_nodes _ _ _ _ (ES [])) as [_ state].
  invert state. auto.
Qed.

Lemma canonical_lazy v S A W : value v -> has v (TLazy S A) W ->
  (exists content, v = Ready content /\ has content A nothing) \/
  exists p S' A', v = Address p /\ typed_address Σ p (TLazy S' A') /\ equal [] S' S /\ equal [] A' A.
Proof.
  rename S into state. by_cases; apply equal_states in parts as []; [left|right; eauto 8].
  apply one_operand in Ts as (content & -> & _ & Tc%has_shared); eauto using has_equal.
Qed.

Lemma canonical_mutable v A W : value v -> has v (TMutable A) W ->
  exists p A', v = Address p /\ typed_address Σ p (TMutable A') /\ equal [] A' A.
Proof. by_cases. invert parts. eauto 6. Qed.

End AnyStore.
