(** Generators that succeed once they have enough fuel, and sets of static values that survive a join. *)

From Lozenge Require Export Compile StaticFacts.

Definition ultimately (P : nat -> Prop) : Prop := exists enough, forall fuel, enough <= fuel -> P fuel.

Lemma always (P : nat -> Prop) : (forall fuel, P fuel) -> ultimately P.
Proof. now exists 0. Qed.

Lemma ultimately_both (P Q R : nat -> Prop) :
  ultimately P -> ultimately Q -> (forall fuel, P fuel -> Q fuel -> R fuel) -> ultimately R.
Proof. intros [a A] [b B] H. exists (max a b). intros. apply H; [apply A|apply B]; lia. Qed.

Lemma ultimately_more (P Q : nat -> Prop) : ultimately P -> (forall fuel, P fuel -> Q fuel) -> ultimately Q.
Proof. intros [a A] H. exists a. auto. Qed.

Lemma ultimately_next (P : nat -> Prop) : ultimately (fun fuel => P (S fuel)) -> ultimately P.
Proof. intros [a A]. exists (S a). intros [|fuel] ?; [|apply A]; lia. Qed.

Lemma ultimately_all_of {X Y} (f : nat -> X -> option Y) xs ys :
  Forall2 (fun x y => ultimately (fun fuel => f fuel x = Some y)) xs ys ->
  ultimately (fun fuel => all_of (f fuel) xs = Some ys).
Proof.
  induction 1 as [|? ? ? ? first _ IH]; [now apply always|].
  apply (ultimately_both _ _ _ first IH). cbn. now intros ? -> ->.
Qed.

Definition gives {X} (g : nat -> generator X) (Q : X -> Prop) : Prop :=
  forall here, exists x out, Q x /\ ultimately (fun fuel => g fuel here = Some (x, out)).

Notation succeeds g := (gives (fun _ => g) (fun _ => True)).

Lemma gives_at_once {X} (g : generator X) (Q : X -> Prop) :
  (forall here, exists x out, g here = Some (x, out) /\ Q x) -> gives (fun _ => g) Q.
Proof. intros H here. destruct (H here) as (x & out & ? & ?). exists x, out. auto using always. Qed.

Lemma gives_just {X} (x : X) (Q : X -> Prop) : Q x -> gives (fun _ => just x) Q.
Proof. intros. apply gives_at_once. unfold just. eauto. Qed.

Lemma gives_bind {X Y} (g : nat -> generator X) (h : nat -> X -> generator Y) Q R :
  gives g Q -> (forall x, Q x -> gives (fun fuel => h fuel x) R) -> gives (fun fuel => bind (g fuel) (h fuel)) R.
Proof.
  intros G H here. destruct (G here) as (x & a & q & first), (H x q (past a here)) as (y & b & r & second).
  exists y, (joined a b). split; [trivial|]. apply (ultimately_both _ _ _ first second). unfold bind. now intros ? -> ->.
Qed.

Lemma gives_weaken {X} (g : nat -> generator X) (Q R : X -> Prop) : gives g Q -> (forall x, Q x -> R x) -> gives g R.
Proof. intros G W here. destruct (G here) as (x & out & ? & ?). eauto. Qed.

Lemma gives_ultimately {X} (g h : nat -> generator X) Q : ultimately (fun fuel => g fuel = h fuel) -> gives h Q -> gives g Q.
Proof.
  intros E H here. destruct (H here) as (x & out & q & found). exists x, out. split; [trivial|].
  apply (ultimately_both _ _ _ E found). congruence.
Qed.

Lemma gives_evaluate t types env e Q :
  gives (fun fuel => evaluate_top (evaluate fuel) fuel t types env e) Q -> gives (fun fuel => evaluate fuel t types env e) Q.
Proof. intros H here. destruct (H here) as (x & out & ? & ?). exists x, out. auto using ultimately_next. Qed.

Lemma perform_succeeds o atoms types : succeeds (perform o atoms types).
Proof. apply gives_at_once. unfold perform. eauto. Qed.

Lemma leave_gives last (Q : static -> Prop) : Q Never -> gives (fun _ => leave last) Q.
Proof. intros. apply gives_at_once. unfold leave. eauto. Qed.

Lemma select_gives tag xs ys : gives (fun _ => select tag xs ys) (fun zs => map atom_type zs = map atom_type xs).
Proof.
  apply gives_at_once. intros here. do 2 eexists. split; [reflexivity|]. generalize (next_name here).
  induction xs; intros; cbn; f_equal; auto.
Qed.

Lemma define_succeeds {X} (items : list X) (draft : nat -> nat -> X -> draft) :
  (forall fuel index x, draft fuel index x = Draft (taking (draft 0 index x)) (giving (draft 0 index x)) (content (draft fuel index x))) ->
  (forall index x, In x items -> gives (fun fuel => content (draft fuel index x)) (fun _ => True)) ->
  gives (fun fuel => define (fun index => map (draft fuel index) items)) (fun _ => True).
Proof.
  intros heading contents here. set (index := next_index here). specialize (contents index).
  assert (all : forall next, exists made, ultimately (fun fuel => write_all (map (draft fuel index) items) next = Some made)).
  { induction items as [|x items IH]; intros next; [eexists; now apply always|].
    destruct (contents x (or_introl eq_refl) (past (meeting (taking (draft 0 index x)) (Position 0 0 next)) (Position 0 0 next)))
      as (v & out & _ & first).
    destruct (IH (fun x I => contents x (or_intror I)) (length (functions_made out) + next)) as [[own inner] rest].
    eexists. apply (ultimately_both _ _ _ first rest). intros fuel E Es. cbn [map write_all]. rewrite heading.
    cbn [taking giving content]. now rewrite E, Es. }
  destruct (all (length items + index)) as [[own inner] E]. do 2 eexists. split; [trivial|].
  apply (ultimately_more _ _ E). unfold define. fold index. intros fuel. now rewrite map_length; intros ->.
Qed.

(** * Saturated sets *)

Definition keeps_types (f : atom -> atom) : Prop := forall a, atom_type (f a) = atom_type a.

Inductive merged : static -> static -> static -> Prop :=
| merged_left a : merged a Never a
| merged_right b : merged Never b b
| merged_choice tag a b : merged a b (Choice tag a b)
| merged_leaves x y z : atom_type z = atom_type x -> merged (Leaf x) (Leaf y) (Leaf z)
| merged_parts h us vs ws : all_merged us vs ws -> merged (Built h us) (Built h vs) (Built h ws)
with all_merged : list static -> list static -> list static -> Prop :=
| none_merged : all_merged [] [] []
| more_merged u v w us vs ws : merged u v w -> all_merged us vs ws -> all_merged (u :: us) (v :: vs) (w :: ws).

Notation candidate := (static -> Prop).

(** All that the evaluator can make of the values of [c] without looking at them. *)
Inductive saturated (c : candidate) : candidate :=
| saturated_own v : c v -> saturated c v
| saturated_never : saturated c Never
| saturated_relabel f v : keeps_types f -> saturated c v -> saturated c (relabel f v)
| saturated_merge u v w : merged u v w -> saturated c u -> saturated c v -> saturated c w.

Lemma saturated_more (c d : candidate) v : saturated c v -> (forall v, c v -> d v) -> saturated d v.
Proof. intros S H. induction S; eauto using saturated. Qed.

Lemma merge_gives tag u : forall v, gives (fun _ => merge tag u v) (merged u v).
Proof.
  induction u as [|x|g us IH| | |] using static_induction; intros [|y|h vs| | |]; try (apply gives_just; constructor); cbn [merge].
  - destruct same_type; [|apply gives_just; constructor]. apply (gives_bind _ _ _ _ (select_gives _ _ _)).
    intros [|z []] [=]. now apply gives_just, merged_leaves.
  - destruct same_maker as [<-|], (Nat.eqb_spec (length us) (length vs)) as [L|]; try (apply gives_just; constructor).
    apply (gives_bind _ _ (all_merged us vs)); [|intros; now apply gives_just, merged_parts].
    revert vs L. induction IH as [|u us first _ IH]; intros [|v vs] L; try easy; [apply gives_just; constructor|].
    injection L as L.
    apply (gives_bind _ _ _ _ (first v)). intros w ?. apply (gives_bind _ _ _ _ (IH _ L)). intros. now apply gives_just, more_merged.
Qed.

Lemma either_gives c tag yes no :
  gives yes (saturated c) -> gives no (saturated c) -> gives (fun fuel => either tag (yes fuel) (no fuel)) (saturated c).
Proof.
  intros Y N. apply (gives_bind _ _ (fun met => saturated c (snd (fst met)) /\ saturated c (snd met))).
  - intros here. destruct (Y (next_block here)) as (a & of_yes & ? & first).
    destruct (N (next_block (past of_yes (next_block here)))) as (b & of_no & ? & second). do 2 eexists. split.
    2: { apply (ultimately_both _ _ _ first second). unfold fork. intros fuel -> ->. reflexivity. }
    split; apply saturated_relabel; trivial; intros ?; apply received_type.
  - intros met []. apply (gives_weaken _ _ _ (merge_gives _ _ _)). eauto using saturated_merge.
Qed.

(** Each thing that [v] may be is in [c]. *)
Fixpoint every (c : candidate) (v : static) : Prop :=
  match v with Never => True | Choice _ a b => every c a /\ every c b | _ => c v end.

Definition is_simple (v : static) : Prop := match v with Never | Choice _ _ _ => False | _ => True end.

Lemma inspect_gives (c d : candidate) next : (forall u, is_simple u -> c u -> gives (fun fuel => next fuel u) (saturated d)) ->
  forall v, every c v -> gives (fun fuel => inspect v (next fuel)) (saturated d).
Proof.
  intros each. induction v; intros E; try (now apply each); [apply gives_just, saturated_never|].
  destruct E. apply either_gives; auto.
Qed.

Lemma inspect_all_gives (d : candidate) cs vs : Forall2 every cs vs -> forall next,
  (forall us, Forall2 (fun (c : candidate) u => c u) cs us -> gives (fun _ => next us) (saturated d)) ->
  gives (fun _ => inspect_all vs next) (saturated d).
Proof. induction 1 as [|c v ? ? E _ IH]; intros next each; [now apply each|]. refine (inspect_gives c d _ _ v E). auto. Qed.

Lemma flatten_every (c : candidate) L : (forall u, is_simple u -> c u -> succeeds (flatten L u)) ->
  forall v, every c v -> succeeds (flatten L v).
Proof.
  intros each. induction v as [| | |tag a IHa b IHb| |]; intros E; try (now apply each); [destruct L; now apply gives_just|].
  replace (flatten L (Choice tag a b)) with (xs <- flatten L a ;; ys <- flatten L b ;; select tag xs ys) by now destruct L.
  apply (gives_bind _ _ _ _ (IHa (proj1 E))). intros xs _. apply (gives_bind _ _ _ _ (IHb (proj2 E))). intros ys _.
  now apply (gives_weaken _ _ _ (select_gives _ _ _)).
Qed.

(** Saturation adds only choices among its values. *)
Record is_concrete (c : candidate) : Prop := {
  concrete_simple v : c v -> is_simple v;
  concrete_relabel f v : keeps_types f -> c v -> c (relabel f v);
  concrete_leaves x z : atom_type z = atom_type x -> c (Leaf x) -> c (Leaf z);
  concrete_parts h us vs ws : all_merged us vs ws -> c (Built h us) -> c (Built h vs) -> c (Built h ws) }.

Lemma saturated_every c v : is_concrete c -> saturated c v -> every c v.
Proof.
  intros [simple moved leaves parts]. induction 1 as [v own| |f v keeps _ IH|u v w M _ IHu _ IHv].
  - specialize (simple _ own). now destruct v.
  - exact I.
  - induction v; try exact (moved _ _ keeps IH); cbn in *; tauto.
  - destruct M; cbn in *; eauto.
Qed.
