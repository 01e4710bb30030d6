(** The search finds the arities of the definition, and it concludes whenever there are any. *)

From Lozenge Require Import Determinism AritySearch.

Definition type_among (As : list ty) (n : nat) : ty := nth n As TUnit.

Fixpoint type_of (d : delayed) : ty :=
  match d with Delayed A types => subst (type_among (map type_of types)) A end.

Notation types_of types := (type_among (map type_of types)).

Lemma delayed_induction (P : delayed -> Prop) :
  (forall A types, Forall P types -> P (Delayed A types)) -> forall d, P d.
Proof. intros H. fix IH 1. intros [A types]. apply H. induction types; constructor; [apply IH|trivial]. Qed.

Lemma type_of_type_at n types : type_of (type_at n types) = types_of types n.
Proof. symmetry. apply (map_nth type_of types (Delayed TUnit [])). Qed.

Lemma type_of_delay A types : type_of (delay A types) = subst (types_of types) A.
Proof. destruct A; trivial. apply type_of_type_at. Qed.

Lemma type_of_closed s d : subst s (type_of d) = type_of d.
Proof.
  induction d as [A types IH] using delayed_induction. apply subst_subst. unfold type_among.
  induction IH; intros [|n]; cbn; trivial.
Qed.

Lemma types_of_closed s types n : subst s (types_of types n) = types_of types n.
Proof. rewrite <- type_of_type_at. apply type_of_closed. Qed.

Lemma instantiate_up B As n : instantiate (up (type_among As) n) B = type_among (B :: As) n.
Proof. destruct n; [trivial|apply instantiate_shift]. Qed.

Definition applied (F : ty) (arguments : list delayed) : ty :=
  fold_left (fun F d => TApp F (type_of d)) arguments F.

Lemma applied_reduces arguments : forall F G,
  head_reduces F G -> head_reduces (applied F arguments) (applied G arguments).
Proof. unfold applied. induction arguments; cbn; auto using head_function. Qed.

Lemma applied_beta B types argument arguments :
  head_reduces (applied (type_of (Delayed (TLam B) types)) (argument :: arguments))
    (applied (type_of (Delayed B (argument :: types))) arguments).
Proof.
  apply (applied_reduces arguments). cbn [type_of subst map].
  rewrite <- (subst_subst B _ _ _ (instantiate_up _ _)). constructor.
Qed.

Lemma arity_reduced A B n : head_reduces A B -> arity A n <-> arity B n.
Proof.
  intros R. split; [|now apply arity_reduce]. destruct 1 as [| |A C n R']; try easy.
  now rewrite (head_reduces_unique _ _ R _ R').
Qed.

Lemma applied_inert arguments : forall F A, (forall G, ~ head_reduces (TApp F A) G) ->
  forall n, ~ arity (applied (TApp F A) arguments) n.
Proof.
  induction arguments as [|d arguments IH]; intros F A Inert n; cbn.
  - inversion 1. eapply Inert. eassumption.
  - apply IH. inversion 1. eapply Inert. eassumption.
Qed.

Lemma node_takes_no_argument f As d arguments n : ~ arity (applied (Node f As) (d :: arguments)) n.
Proof. apply (applied_inert arguments). now inversion 1. Qed.

(** * What a search will find *)

Definition have_arities (waiting : list delayed) : list nat -> Prop := Forall2 arity (map type_of waiting).

Definition predicts (s : search) (arities : list nat) : Prop :=
  match s with
  | Between found waiting => exists rest, have_arities waiting rest /\ arities = rev found ++ rest
  | Along passed head arguments found waiting =>
      exists n, arity (applied (type_of head) arguments) n /\
        exists rest, have_arities waiting rest /\ arities = rev found ++ passed + n :: rest
  end.

Definition finds (f : finding) (arities : list nat) : Prop :=
  match f with Searching s => predicts s arities | Found found => arities = found | NoArity => False end.

Lemma start_predicts signatures types arities :
  predicts (start_search signatures types) arities <->
  Forall2 arity (map (subst (types_of types)) signatures) arities.
Proof. cbn. unfold have_arities. rewrite map_map. split; [now intros (? & ? & ->)|eauto]. Qed.

Lemma arity_node f As n :
  arity (Node f As) n <->
  if is_arrow f then match As with [_; B] => exists m, n = S m /\ arity B m | _ => False end else n = 0.
Proof.
  split.
  - inversion 1 as [? ? E| |]; [now rewrite E|cbn; eauto|easy].
  - destruct f; cbn; try (intros ->; now constructor).
    destruct As as [|? [|? [|]]]; try easy. intros (? & -> & ?). now constructor.
Qed.

Lemma search_on_predicts s arities : predicts s arities <-> finds (search_on s) arities.
Proof.
  destruct s as [found [|next waiting]|passed [[n|B|F B|f parts] types] arguments found waiting];
    cbn [search_on finds predicts].
  - split; [intros (rest & H & ->); invert H|exists []; split; [constructor|]]; now rewrite app_nil_r.
  - split; [intros (rest & H & ->); invert H; eauto|].
    intros (n & ? & rest & ? & ->). exists (n :: rest). split; [now constructor|trivial].
  - now rewrite type_of_type_at.
  - destruct arguments as [|argument arguments]; cbn [finds predicts].
    + split; [|easy]. intros (n & H & _). now invert H.
    + split; intros (n & H & ?); exists n; (split; [|trivial]);
        now apply (arity_reduced _ _ n (applied_beta B types argument arguments)).
  - cbn [applied fold_left]. now rewrite type_of_delay.
  - destruct arguments; [|split; [|easy]; now intros (n & []%node_takes_no_argument & _)].
    cbn [applied fold_left type_of subst]. setoid_rewrite arity_node. destruct (is_arrow f) eqn:Arrow.
    + destruct f; try discriminate.
      destruct parts as [|A [|B [|]]]; cbn; try (split; [intros (_ & [] & _)|easy]).
      split; [intros (? & (n & -> & ?) & Rest); rewrite Nat.add_succ_r in Rest; eauto|].
      intros (n & ? & ?). exists (S n). rewrite Nat.add_succ_r. eauto.
    + cbn. setoid_rewrite <- app_assoc. split; [intros (? & -> & H)|exists 0]; now rewrite Nat.add_0_r in *.
Qed.

(** * When a search concludes *)

Inductive concludes (s : search) : Prop :=
  concludes_after : (forall next, search_on s = Searching next -> concludes next) -> concludes s.

Definition is_weak_head (A : ty) : Prop := match A with TLam _ | Node _ _ => True | _ => False end.

(** The moves that reduce nothing go to a part of the [head], so they come to an end. *)
Lemma concludes_from_weak_heads passed found waiting T :
  (forall A types arguments, is_weak_head A -> applied (type_of (Delayed A types)) arguments = T ->
     concludes (Along passed (Delayed A types) arguments found waiting)) ->
  forall head arguments, applied (type_of head) arguments = T ->
    concludes (Along passed head arguments found waiting).
Proof.
  intros Heads head. induction head as [A types IH] using delayed_induction.
  induction A as [n| |F IHF B _|]; intros arguments E; try now apply Heads.
  - constructor. intros ? [= <-]. cbn [type_of subst] in E. rewrite <- type_of_type_at in E. revert E.
    unfold type_at. destruct (nth_in_or_default n types (Delayed TUnit [])) as [I| ->]; [|now apply Heads].
    now apply (proj1 (Forall_forall _ _) IH).
  - constructor. intros ? [= <-]. apply IHF. cbn [applied fold_left]. now rewrite type_of_delay.
Qed.

Lemma concludes_along waiting T n : (forall found, concludes (Between found waiting)) -> arity T n ->
  forall passed found head arguments, applied (type_of head) arguments = T ->
    concludes (Along passed head arguments found waiting).
Proof.
  intros Rest Arity. induction Arity as [f As NoArrow|m A B n Arity IH|A B n R Arity IH];
    intros passed found; apply concludes_from_weak_heads;
    intros [|body|F X|g parts] types [|argument arguments] [] E; constructor; try discriminate;
    try (pose proof (applied_beta body types argument arguments) as Beta; rewrite E in Beta);
    try solve [inversion Beta].
  - injection E as -> _. cbn. rewrite NoArrow. now intros ? [= <-].
  - injection E as -> E. destruct parts as [|? [|? [|]]]; try discriminate. injection E as _ E.
    intros ? [= <-]. now apply IH.
  - intros ? [= <-]. apply IH. eapply head_reduces_unique; eassumption.
  - now subst A.
Qed.

Lemma concludes_between waiting : forall rest, have_arities waiting rest ->
  forall found, concludes (Between found waiting).
Proof.
  induction waiting as [|next waiting IH]; intros rest H found; constructor; [discriminate|].
  invert H. intros ? [= <-]. eapply concludes_along; eauto.
Qed.

Lemma search_concludes s arities : predicts s arities -> concludes s.
Proof.
  destruct s; [intros (? & ? & _)|intros (? & ? & ? & ? & _)]; eauto using concludes_between, concludes_along.
Qed.
