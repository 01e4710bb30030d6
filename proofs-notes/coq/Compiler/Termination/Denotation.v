(** What a type denotes. A [λ] of types has no kind on it, and equality ignores kinds, so this is a relation
    on all types. It is a function on those that normalise, and equal types denote the same. *)

From Coq Require Import Eqdep_dec.
From Lozenge Require Export Candidates Normalisation.

Definition meaning := forall s, domain s -> Prop.
Notation valuation := (nat -> meaning).

Inductive only (a : skeleton) (x : domain a) : meaning := only_this y : alike a x y -> only a x a y.

Definition extended (m : meaning) (η : valuation) : valuation := fun n => match n with 0 => m | S n => η n end.

Fixpoint denotes (η : valuation) (A : ty) (s : skeleton) {struct A} : domain s -> Prop :=
  match A with
  | TVar n => fun x => exists y, η n s y /\ alike s y x
  | TApp F A => fun x => exists a f y, denotes η F (Maps a s) f /\ denotes η A a y /\ alike s (f y) x
  | TLam A =>
      match s with
      | Star => fun _ => False
      | Maps a b => fun f => alike (Maps a b) f f /\ forall x, alike a x x -> denotes (extended (only a x) η) A b (f x)
      end
  | Node f As =>
      match s with
      | Maps _ _ => fun _ => False
      | Star => fun c =>
          match quantified f, As with
          | Some k, [A] =>
              exists g, (alike (Maps (skeleton_of k) Star) g g /\
                forall x, alike _ x x -> denotes (extended (only _ x) η) A Star (g x)) /\ same (polymorphs k g) c
          | Some _, _ => False
          | None, _ =>
              exists cs, same (values_of f cs) c /\
                (Former.binders f = 0 -> Forall2 (fun R c => R c) (map (fun A => denotes η A Star) As) cs)
          end
      end
  end.

Inductive node_denotes (η : valuation) : Former.t -> list ty -> candidate -> Prop :=
| quantifier_denotes k A g c :
    denotes η (TLam A) (Maps (skeleton_of k) Star) g -> same (polymorphs k g) c -> node_denotes η (Former.Forall k) [A] c
| former_denotes f As cs c :
    quantified f = None -> same (values_of f cs) c ->
    (Former.binders f = 0 -> Forall2 (fun A => denotes η A Star) As cs) -> node_denotes η f As c.

Lemma denotes_node η f As c : denotes η (Node f As) Star c <-> node_denotes η f As c.
Proof.
  split.
  - cbn [denotes]. destruct (quantified f) as [k|] eqn:Q.
    + destruct f; try easy. injection Q as ->. destruct As as [|A []]; try easy. intros (g & ? & ?). now apply (quantifier_denotes _ _ _ g).
    + intros (cs & ? & parts). apply (former_denotes _ _ _ cs); trivial. now intros ?%parts%Forall2_map_left.
  - intros [k A g ? ? ?|? ? cs ? Q ? parts]; [now exists g|]. cbn [denotes]. rewrite Q. exists cs. split; [trivial|].
    intros ?%parts. now apply Forall2_map_left.
Qed.

Lemma node_cases η f As c : node_denotes η f As c ->
  (exists k A g, f = Former.Forall k /\ As = [A] /\ denotes η (TLam A) (Maps (skeleton_of k) Star) g /\ same (polymorphs k g) c) \/
  exists cs, quantified f = None /\ same (values_of f cs) c /\ (Former.binders f = 0 -> Forall2 (fun A => denotes η A Star) As cs).
Proof. destruct 1; eauto 8. Qed.

Lemma denotes_self η A s x : denotes η A s x -> alike s x x.
Proof.
  destruct A; [intros (? & _ & ?)|destruct s|intros (? & ? & ? & _ & _ & ?)|destruct s]; try easy; eauto using alike_right.
  now intros [].
Qed.

Lemma denotes_alike A : forall η s x y, denotes η A s x -> alike s x y -> denotes η A s y.
Proof.
  induction A as [|A IH| |]; intros η s x y D L.
  - destruct D as (z & ? & ?). exists z. eauto using alike_trans.
  - destruct s; [easy|]. destruct D as [_ D]. split; [exact (alike_right _ _ _ L)|]. intros z Z. eapply IH; [now apply D|now apply L].
  - destruct D as (a & f & z & ? & ? & ?). exists a, f, z. eauto using alike_trans.
  - destruct s; [|easy]. apply denotes_node in D. apply denotes_node. destruct D; econstructor; eauto using same_trans.
Qed.

(** * Substitution *)

Definition implies η (σ : nat -> ty) η' (σ' : nat -> ty) : Prop :=
  forall n s x, denotes η (σ n) s x -> denotes η' (σ' n) s x.

(** One induction serves for renamings and then, with that result, for all substitutions. *)
Lemma transfer_among (R : valuation -> (nat -> ty) -> valuation -> (nat -> ty) -> Prop) :
  (forall η σ η' σ', R η σ η' σ' -> implies η σ η' σ') ->
  (forall m η σ η' σ', R η σ η' σ' -> R (extended m η) (up σ) (extended m η') (up σ')) ->
  forall A η σ η' σ' s x, R η σ η' σ' -> denotes η (subst σ A) s x -> denotes η' (subst σ' A) s x.
Proof.
  intros variables under. induction A as [n|A IH|F A IHF IHA|f As IH] using ty_induction; intros η σ η' σ' s x r; cbn [subst].
  - now apply variables.
  - destruct s; [easy|]. intros [? D]. split; eauto.
  - intros (a & f & y & ? & ? & ?). exists a, f, y. eauto.
  - destruct s; [|easy]. rewrite !denotes_node. intros [(k & ? & g & -> & E & [? D] & ?)|(cs & ? & ? & parts)]%node_cases.
    + destruct As as [|B []]; try easy. injection E as <-. apply (quantifier_denotes _ _ _ g); [|trivial].
      split; [trivial|]. intros y Y. eapply IH; [now left|apply under, r|now apply D].
    + apply (former_denotes _ _ _ cs); trivial. intros E. specialize (parts E). rewrite E in *.
      apply Forall2_map_left. apply Forall2_map_left in parts. apply (Forall2_impl_in _ _ _ _ parts). eauto.
Qed.

Lemma denotes_shift m η A s x : denotes (extended m η) (shift A) s x <-> denotes η A s x.
Proof.
  set (R := fun (η : valuation) (σ : nat -> ty) (η' : valuation) (σ' : nat -> ty) =>
    forall n, exists i j, σ n = TVar i /\ σ' n = TVar j /\ η i = η' j).
  assert (renaming : forall A η σ η' σ' s x, R η σ η' σ' -> denotes η (subst σ A) s x -> denotes η' (subst σ' A) s x).
  { apply transfer_among.
    - intros * r n ? ?. destruct (r n) as (i & j & -> & -> & E). cbn. now rewrite E.
    - intros * r [|n]; [now exists 0, 0|]. cbn. destruct (r n) as (i & j & -> & -> & ?). now exists (S i), (S j). }
  rewrite shift_as_subst. split; intros H; [rewrite <- (subst_id A TVar)|rewrite <- (subst_id A TVar) in H]; trivial;
    revert H; apply renaming; intros n; eauto 6.
Qed.

Lemma transfer A η σ η' σ' s x : implies η σ η' σ' -> denotes η (subst σ A) s x -> denotes η' (subst σ' A) s x.
Proof.
  apply (transfer_among implies); [trivial|]. intros * H [|n] ? ?; [trivial|]. cbn [up]. rewrite !denotes_shift. apply H.
Qed.

Lemma denotes_instantiate η A B a y s x :
  denotes η B a y -> denotes (extended (only a y) η) A s x -> denotes η (instantiate A B) s x.
Proof.
  intros D H. rewrite <- (subst_id A TVar) in H by trivial. revert H. apply transfer. intros [|n] ? ?; [|trivial].
  intros (w & O & ?). destruct O. cbn [replacing]. eauto using denotes_alike.
Qed.

Lemma denotes_only η A a y z s x :
  alike a y z -> denotes (extended (only a z) η) A s x -> denotes (extended (only a y) η) A s x.
Proof.
  intros L. rewrite <- (subst_id A TVar) by trivial. apply transfer. intros [|n] ? ?; [|trivial].
  intros (w & O & ?). exists w. split; [|trivial]. destruct O. constructor. eauto using alike_trans.
Qed.

Lemma denotes_head A B : head_reduces A B -> forall η s x, denotes η A s x -> denotes η B s x.
Proof.
  induction 1 as [|? ? ? _ IH]; intros η s x (a & f & y & D & Y & L); [|exists a, f, y; auto].
  eapply denotes_alike, L. eapply denotes_instantiate, D; eauto using denotes_self.
Qed.

(** * One denotation *)

Definition has_one_skeleton (m : meaning) : Prop := forall s x s' y, m s x -> m s' y -> s = s'.
Definition has_one_value (m : meaning) : Prop := forall s x y, m s x -> m s y -> alike s x y.
Definition is_single (η : valuation) : Prop := forall n, has_one_skeleton (η n) /\ has_one_value (η n).

Lemma only_alike a x y : only a x a y -> alike a x y.
Proof.
  assert (cases : forall s z, only a x s z -> exists y, existT domain s z = existT domain a y /\ alike a x y) by (destruct 1; eauto).
  intros (z & E & ?)%cases. apply inj_pair2_eq_dec in E as ->; [trivial|decide equality].
Qed.

Lemma single_extended η a x : is_single η -> is_single (extended (only a x) η).
Proof.
  intros S [|n]; [|apply S]. split; [now intros ? ? ? ? [] []|]. 
  intros s y z Y. destruct Y in z |- *. intros ?%only_alike. eauto using alike_trans, alike_sym.
Qed.

Lemma neutral_skeleton η A : is_single η -> neutral A -> has_one_skeleton (denotes η A).
Proof.
  intros S. induction 1 as [n|F A _ IH]; intros s x s' y.
  - intros (? & ? & _) (? & ? & _). eapply S; eassumption.
  - intros (? & ? & ? & F1 & _) (? & ? & ? & F2 & _). now injection (IH _ _ _ _ F1 F2).
Qed.

Lemma body_unique η A a b f g :
  (forall x, has_one_value (denotes (extended (only a x) η) A)) ->
  denotes η (TLam A) (Maps a b) f -> denotes η (TLam A) (Maps a b) g -> alike (Maps a b) f g.
Proof.
  intros unique [_ F] [_ G] x y L. apply (unique x); [eauto using alike_left|].
  apply (denotes_only _ _ _ _ _ _ _ L). eauto using alike_right.
Qed.

Lemma denotes_unique A : normalising A -> forall η, is_single η -> has_one_value (denotes η A).
Proof.
  induction 1 as [n|A _ IH|F A Ne _ IHF _ IHA|f As _ IH|A B R _ IH]; intros η S s x y.
  - intros (a & A & ?) (b & B & ?). pose proof (proj2 (S n) _ _ _ A B). eauto using alike_trans, alike_sym.
  - destruct s; [easy|]. apply body_unique. auto using single_extended.
  - intros (a & f & u & F1 & U & ?) (b & g & v & F2 & V & ?). injection (neutral_skeleton _ _ S Ne _ _ _ _ F1 F2) as <-.
    pose proof (IHF _ S _ _ _ F1 F2 _ _ (IHA _ S _ _ _ U V)). eauto using alike_trans, alike_sym.
  - destruct s; [|easy]. rewrite !denotes_node. intros X Y.
    destruct X as [k A g c G Sx|f As cs c Q Sx Cs]; inversion Y as [? ? h ? H Sy|? ? ds ? ? Sy Ds]; subst; try easy;
      apply (same_trans _ _ _ (same_sym _ _ Sx)); refine (same_trans _ _ _ _ Sy).
    + apply polymorphs_same, (body_unique η A); trivial. auto using single_extended with datatypes.
    + apply values_same. intros E. specialize (Cs E). specialize (Ds E). clear - IH S Cs Ds. revert ds Ds.
      induction Cs; intros ds Ds; invert Ds; constructor; [eapply (IH _ (or_introl eq_refl) _ S Star); eassumption|auto with datatypes].
  - intros X Y. apply (IH _ S); now apply (denotes_head _ _ R).
Qed.

(** * Equal types *)

Definition has_a_kind (A : ty) : Prop := exists D k, kinded D A k.

Lemma kinded_unique A η : has_a_kind A -> is_single η -> has_one_value (denotes η A).
Proof. intros (? & ? & ?%kinded_normalising). now apply denotes_unique. Qed.

Lemma body_has_a_kind A : has_a_kind (TLam A) -> has_a_kind A.
Proof. intros (? & ? & (? & ? & ? & _)%kinded_lam). red. eauto. Qed.

Lemma both_have_a_kind F A : has_a_kind (TApp F A) -> has_a_kind F /\ has_a_kind A.
Proof. intros (? & ? & (? & ? & ?)%kinded_app). unfold has_a_kind. eauto 6. Qed.

Lemma parts_have_a_kind f As A : has_a_kind (Node f As) -> In A As -> has_a_kind A.
Proof.
  intros (D & k & K) I. remember (Node f As) as X eqn:E. unfold has_a_kind.
  induction K; try discriminate; auto; injection E as <- <-; cbn in I; intuition subst; eauto.
Qed.

Lemma denotes_simplifies A B : simplifies A B ->
  forall η s x, has_a_kind A -> is_single η -> denotes η A s x -> denotes η B s x.
Proof.
  induction 1 as [A B|F|A B _ IH|F G A _ IH|F A B _ IH|f before A B after _ IH]; intros η s x K S.
  - apply denotes_head, head_beta.
  - destruct s as [|a b]; [easy|]. intros [self D]. apply body_has_a_kind, both_have_a_kind in K as [K _].
    assert (each : forall y, alike a y y -> exists g, denotes η F (Maps a b) g /\ alike b (g y) (x y)).
    { intros y Y. destruct (D y Y) as (a' & g & z & G%denotes_shift & (w & O & ?) & ?). destruct O. exists g. split; [trivial|].
      apply (alike_trans _ _ (g z)); [|trivial]. apply (denotes_self _ _ _ _ G). now apply (alike_trans a _ y0). }
    assert (exists y, alike a y y) as [y0 (g & G & _)%each].
    { clear. induction a as [|a _ b [y ?]]; [now exists (fun _ => False)|now exists (fun _ => y); intros ? ? _]. }
    apply (denotes_alike _ _ _ _ _ G). intros y z L. destruct (each z (alike_right _ _ _ L)) as (h & H & last).
    refine (alike_trans _ _ _ _ _ last). apply (denotes_shift (only a y)) in G, H.
    exact (kinded_unique _ _ K (single_extended _ _ _ S) _ _ _ G H _ _ L).
  - destruct s; [easy|]. intros [? D]. split; auto using body_has_a_kind, single_extended.
  - apply both_have_a_kind in K as []. intros (a & f & y & ? & ? & ?). exists a, f, y. auto.
  - apply both_have_a_kind in K as []. intros (a & f & y & ? & ? & ?). exists a, f, y. auto.
  - destruct s; [|easy]. rewrite !denotes_node. apply (parts_have_a_kind _ _ A) in K; [|apply in_elt].
    intros [(k & ? & g & -> & E & [? D] & ?)|(cs & ? & ? & parts)]%node_cases.
    + destruct before as [|? []]; try easy. injection E as <- ->. apply (quantifier_denotes _ _ _ g); [|trivial].
      split; auto using single_extended.
    + apply (former_denotes _ _ _ cs); trivial. intros (? & ? & ? & rest & ->)%parts%Forall2_app_inv_l.
      invert rest. auto using Forall2_app.
Qed.

Lemma simplifies_within (context : ty -> ty) : (forall A B, simplifies A B -> simplifies (context A) (context B)) ->
  forall A B, simplifies_to A B -> simplifies_to (context A) (context B).
Proof. induction 2; eauto using simplifies_to. Qed.

Lemma parallel_simplifies : forall A B, parallel A B -> simplifies_to A B.
Proof.
  assert (lam := simplifies_within TLam simplify_lam).
  assert (app : forall F G A B, simplifies_to F G -> simplifies_to A B -> simplifies_to (TApp F A) (TApp G B)).
  { intros. apply (simplifies_to_trans _ (TApp G A)); [apply (simplifies_within (fun F => TApp F A))|apply simplifies_within];
      auto using simplifies. }
  apply parallel_induction; intros; auto using simplifies_to_parts, simplified.
  - eapply simplifies_to_trans; [eauto|]. eauto using simplifies_to, simplify_beta.
  - eauto using simplifies_to, simplify_eta.
Qed.

Lemma denotes_parallels A B η s x : parallels A B -> has_a_kind A -> is_single η -> denotes η A s x ->
  has_a_kind B /\ denotes η B s x.
Proof.
  intros Ps K S D. induction Ps as [|A B C first%parallel_simplifies _ IH]; [auto|].
  induction first as [|A A' B R _ IH']; [auto|]. apply IH'; eauto using denotes_simplifies.
  destruct K as (? & ? & ?). red. eauto using kinded_simplifies.
Qed.

Theorem equal_types_denote_alike D A B η s x y :
  no_aliases D -> equal D A B -> has_a_kind A -> has_a_kind B -> is_single η ->
  denotes η A s x -> denotes η B s y -> alike s x y.
Proof.
  intros N (C & AC & BC)%church_rosser KA KB S X Y; [|trivial].
  destruct (denotes_parallels _ _ _ _ _ AC KA S X), (denotes_parallels _ _ _ _ _ BC KB S Y). now apply (kinded_unique C η).
Qed.

(** * Each kinded type has one *)

Definition is_total (D : type_context) (η : valuation) : Prop :=
  forall n k alias, nth_error D n = Some (k, alias) -> exists x, denotes η (TVar n) (skeleton_of k) x.

Lemma total_extended D η k x : is_total D η -> alike _ x x -> is_total (declare k None D) (extended (only (skeleton_of k) x) η).
Proof.
  intros T X [|n] k' alias (? & N & _)%declared; [injection N as <- _|exact (T _ _ _ N)]. exists x, x. now repeat constructor.
Qed.

Lemma body_denotes η A a b : has_a_kind A -> is_single η ->
  (forall x, alike a x x -> exists y, denotes (extended (only a x) η) A b y) -> exists f, denotes η (TLam A) (Maps a b) f.
Proof.
  intros K S each. pose proof (fun x => kinded_unique _ _ K (single_extended _ a x S) b) as unique.
  set (f := fun x => the b (denotes (extended (only a x) η) A b)).
  assert (F : forall x, alike a x x -> denotes (extended (only a x) η) A b (f x)).
  { intros x [y Y]%each. apply (denotes_alike _ _ _ _ _ Y), alike_sym, the_one; [trivial|apply unique]. }
  exists f. split; [|trivial]. intros x y L. apply (unique x); [eauto using alike_left|].
  apply (denotes_only _ _ _ _ _ _ _ L). eauto using alike_right.
Qed.

Lemma subkind_skeleton k k' : subkind k k' -> skeleton_of k = skeleton_of k'.
Proof. induction 1; cbn; congruence. Qed.

Theorem kinded_denotes D A k : kinded D A k -> forall η, is_single η -> is_total D η -> exists x, denotes η A (skeleton_of k) x.
Proof.
  assert (node : forall η f As, quantified f = None -> (Former.binders f = 0 -> forall A, In A As -> exists c, denotes η A Star c) ->
    exists c, denotes η (Node f As) Star c).
  { intros η f As Q parts. assert (exists cs, Former.binders f = 0 -> Forall2 (fun A => denotes η A Star) As cs) as [cs ?].
    { destruct (Former.binders f); [|now exists []]. destruct (Forall2_choice _ _ (parts eq_refl)). eauto. }
    exists (values_of f cs). now apply denotes_node, (former_denotes _ _ _ cs). }
  induction 1 as [| | | | |D k A K IH|D k A k' K IH|D F A k k' _ IHF _ IHA|? ? ? ? _ IH sub| |D n i]; intros η S T;
    try (apply node; [reflexivity|cbn; intros ? ? I; intuition (subst; eauto; lia)]).
  - eapply T; eassumption.
  - destruct (body_denotes η A (skeleton_of k) Star) as [g G]; [red; eauto|auto using single_extended, total_extended..|].
    exists (polymorphs k g). now apply denotes_node, (quantifier_denotes _ _ _ g).
  - apply body_denotes; [red; eauto|auto using single_extended, total_extended..].
  - destruct (IHF _ S T) as [f F'], (IHA _ S T) as [y Y]. exists (f y), (skeleton_of k), f, y. repeat split; trivial.
    exact (denotes_self _ _ _ _ F' _ _ (denotes_self _ _ _ _ Y)).
  - rewrite <- (subkind_skeleton _ _ sub). auto.
Qed.

(** * It mirrors the closed type *)

Definition all_mirror (σ : nat -> ty) (η : valuation) : Prop := forall n s x, η n s x -> mirrors s (σ n) x.

Lemma mirror_extended σ η a B x : all_mirror σ η -> mirrors a B x -> all_mirror (with_type B σ) (extended (only a x) η).
Proof. intros all M [|n] s y; [|apply all]. intros []. eauto using mirrors_alike, equal_refl. Qed.

Lemma instantiate_up σ A B : instantiate (subst (up σ) A) B = subst (with_type B σ) A.
Proof. apply subst_subst. intros [|n]; [trivial|apply instantiate_shift]. Qed.

Theorem denotes_mirrors A : forall σ η s x, all_mirror σ η -> denotes η A s x -> mirrors s (subst σ A) x.
Proof.
  induction A as [n|A IH|F A IHF IHA|f As IH] using ty_induction; intros σ η s x all; cbn [subst].
  - intros (y & ?%all & ?). eauto using mirrors_alike, equal_refl.
  - destruct s; [easy|]. intros [self D] B y Y M.
    apply (mirrors_alike _ _ _ _ _ (IH _ _ _ _ (mirror_extended _ _ _ _ _ all M) (D y Y))); [|now apply self].
    rewrite <- instantiate_up. apply Q_Beta.
  - intros (a & f & y & F' & Y & L). refine (mirrors_alike _ _ _ _ _ _ (equal_refl _ _) L).
    exact (IHF _ _ _ _ all F' _ _ (denotes_self _ _ _ _ Y) (IHA _ _ _ _ all Y)).
  - destruct s; [|easy]. intros D%denotes_node. destruct D as [|f As cs c ? ? parts].
    + eapply (built_as_node _ _ _ _ []); [apply equal_refl|easy..].
    + eapply (built_as_node _ _ _ _ cs); [apply equal_refl|trivial|]. intros E. rewrite E.
      apply Forall2_map_left, (Forall2_impl_in _ _ _ _ (parts E)). intros A d I. now apply (IH A I σ η Star).
Qed.
