(** Where the orders do their work: each value of a type of order 1 can be flattened, and a function of
    the IR can stand for one of order 2. *)

From Lozenge Require Export Candidates FirstOrder.

Definition represents (L : layout) (c : candidate) : Prop :=
  (forall v, saturated c v -> succeeds (flatten L v)) /\ forall first, saturated c (unknown L first).

Lemma represents_same L c d : same c d -> represents L c -> represents L d.
Proof. intros S [F U]. split; eauto using saturated_same, same_sym. Qed.

Lemma represents_values L f cs :
  (forall v, values_of f cs v -> succeeds (flatten L v)) -> (forall first, saturated (values_of f cs) (unknown L first)) ->
  represents L (values_of f cs).
Proof. split; [|trivial]. intros v E%saturated_every; [|apply values_are_concrete]. revert v E. apply flatten_every. auto. Qed.

Lemma fixed_succeeds h Ls cs : Forall2 represents Ls cs -> forall vs, Forall2 saturated cs vs -> succeeds (flatten (Fixed h Ls) (Built h vs)).
Proof.
  intros all vs parts. cbn. destruct same_maker; [|easy]. apply (gives_bind _ _ (fun _ => True)); [|intros; now apply gives_just].
  revert vs parts. induction all as [|? ? ? ? [first _] _ IH]; inversion 1 as [|? ? ? ? own others]; [now apply gives_just|].
  apply (gives_bind _ _ _ _ (first _ own)). intros ? _. apply (gives_bind _ _ _ _ (IH _ others)). intros. now apply gives_just.
Qed.

Lemma sum_succeeds label x Ls cs : Forall2 represents Ls cs -> forall labels c,
  lookup label (combine (map fst labels) cs) = Some c -> saturated c x ->
  succeeds (flatten (one_of labels Ls) (Built (ALabel label) [x])).
Proof.
  induction 1 as [|L d Ls cs first _ IH]; intros [|[known m] labels] c; try easy. cbn [map combine lookup fst one_of].
  change (flatten (Either ?a ?b) ?v) with
    (if is_of a v then xs <- flatten a v ;; just (Literal (Flag true) :: xs ++ blanks (scalars_of b))
     else xs <- flatten b v ;; just (Literal (Flag false) :: blanks (scalars_of a) ++ xs)).
  cbn [is_of]. destruct (String.eqb_spec label known) as [->|], same_maker; try congruence; intros found X;
    (apply (gives_bind _ _ (fun _ => True)); [|intros; now apply gives_just]); [|eauto].
  injection found as ->. apply (fixed_succeeds _ _ [c]); auto.
Qed.

Lemma unknown_sum Ls cs : Forall2 represents Ls cs -> forall labels first, NoDup (map fst labels) ->
  saturated (sums (combine (map fst labels) cs)) (unknown (one_of labels Ls) first).
Proof.
  induction 1 as [|L c Ls cs [_ own] _ IH]; intros [|[label m] labels] first N; try apply saturated_never.
  inversion_clear N as [|? ? fresh rest]. eapply saturated_merge; [apply merged_choice| |].
  - apply saturated_own. do 3 eexists. split; [reflexivity|]. cbn. now rewrite String.eqb_refl.
  - apply (saturated_more _ _ _ (IH _ _ rest)). intros ? (other & x & d & -> & found & ?). exists other, x, d.
    repeat split; trivial. cbn. destruct (String.eqb_spec other label) as [->|]; [|trivial]. destruct fresh. clear - found.
    revert cs found. induction (map fst labels) as [|known]; intros [|]; cbn; try easy. destruct (String.eqb_spec label known); eauto.
Qed.

Lemma node_represents f As cs Ls :
  forms_data f = true -> (forall labels, f = Former.Sum labels -> NoDup (map fst labels)) ->
  (Former.binders f = 0 -> Forall2 represents Ls cs /\ ultimately (fun fuel => all_of (layout_of fuel) As = Some Ls)) ->
  exists L, represents L (values_of f cs) /\ ultimately (fun fuel => layout_of (S fuel) (Node f As) = Some L).
Proof.
  intros data distinct parts.
  assert (none : represents Void (fun _ => False)) by (apply (represents_values _ (Former.Base Former.Dia) []); [easy|constructor 2]).
  assert (bare : forall h, succeeds (flatten (Fixed h []) (Built h []))) by (intros; now apply (fixed_succeeds _ _ [])).
  assert (leaf : forall t v, scalars t v -> succeeds (flatten (Scalar t) v))
    by (intros t ? (a & -> & <-); cbn; destruct same_type; [now apply gives_just|easy]).
  destruct f as [[]| |ms|labels| | |]; try easy; try (now exists Void; auto using always).
  1-5: eexists; split; [|apply always; reflexivity];
    apply represents_values; [first [intros ? <-; apply bare|apply leaf]|intros; apply saturated_own; repeat econstructor].
  all: destruct (parts eq_refl) as [all found]; eexists; (split; [|apply (ultimately_more _ _ found); cbn; now intros ? ->]);
    apply represents_values.
  - intros ? (vs & -> & ?). eauto using fixed_succeeds.
  - intros first. apply saturated_own. eexists. split; [reflexivity|]. clear - all. revert first.
    induction all as [|? ? ? ? []]; constructor; auto.
  - intros ? (label & x & c & -> & ? & ?). eauto using sum_succeeds.
  - intros. apply unknown_sum; auto.
Qed.

Lemma kinded_labels D labels As k : kinded D (Node (Former.Sum labels) As) k -> NoDup (map fst labels).
Proof. remember (Node _ _) as X eqn:E. induction 1; try discriminate; auto. now injection E as <- _. Qed.

Lemma built_as_parts f As c : built_as (Node f As) c ->
  exists cs, (quantified f = None -> same (values_of f cs) c) /\ (Former.binders f = 0 -> Forall2 built_as As cs).
Proof.
  inversion 1 as [? ? g Bs cs Q ? parts]; subst. apply equal_nodes in Q as [<- equals]. exists cs. split; [trivial|]. intros built%parts.
  clear - equals built. revert cs built. induction equals as [|A B ? ? E]; intros cs built; invert built; constructor; auto.
  now apply (mirrors_alike Star B A y y).
Qed.

Lemma built_as_head A B c : head_reduces A B -> built_as A c -> built_as B c.
Proof. intros R M. apply (mirrors_alike Star _ _ _ _ M); [now apply equal_sym, simplifies_equal, head_simplifies|easy]. Qed.

Theorem order_1_is_represented A : kinded [] A Type1 -> forall c, built_as A c ->
  exists L, represents L c /\ ultimately (fun fuel => layout_of fuel A = Some L).
Proof.
  intros K. induction (kinded_normalising _ _ _ K) as [i|A _ _|F A Ne _ _ _ _|f As _ IH|A B R _ IH]; intros c M.
  - apply kinded_var in K as (? & ? & N & _). now destruct i.
  - now apply lam_is_not_proper in K.
  - apply kinded_app in K as (? & K & _). now apply (neutral_is_no_operator 0) in K.
  - destruct (node_of_type1 _ _ _ K) as [data Ks], (built_as_parts _ _ _ M) as (cs & S & parts).
    assert (exists Ls, Former.binders f = 0 ->
      Forall2 represents Ls cs /\ Forall2 (fun A L => ultimately (fun fuel => layout_of fuel A = Some L)) As Ls) as [Ls all].
    { destruct (Former.binders f); [|now exists []]. specialize (parts eq_refl). clear - IH Ks parts.
      induction parts as [|A c ? ? first _ rest]; [now exists []|].
      destruct (IH A (or_introl eq_refl) (Ks A (or_introl eq_refl)) c first) as (L & ? & ?).
      destruct rest as [Ls []]; auto with datatypes. exists (L :: Ls). auto. }
    destruct (node_represents f As cs Ls) as (L & ? & ?); [trivial|intros ? ->; eauto using kinded_labels| |].
    + intros [? ?]%all. auto using ultimately_all_of.
    + exists L. split; [|now apply ultimately_next]. eapply represents_same; [apply S; now destruct f|trivial].
  - destruct (IH (kinded_simplifies _ _ _ K _ (head_simplifies _ _ R)) c (built_as_head _ _ _ R M)) as (L & ? & found).
    exists L. split; [trivial|]. apply ultimately_next, (ultimately_more _ _ found). intros fuel E.
    pose proof (proj2 (head_step_reduces _ _) R) as next. destruct A; try easy. cbn [layout_of]. now rewrite next.
Qed.

Fixpoint spans (Ls : list layout) (R : layout) (c : candidate) : Prop :=
  match Ls with
  | [] => represents R c
  | L :: Ls => exists a b, same (functions a b) c /\ represents L a /\ spans Ls R b
  end.

Theorem order_2_is_spanned A : kinded [] A Type2 -> forall c, built_as A c ->
  exists Ls R, spans Ls R c /\ ultimately (fun fuel => interface_of fuel A = Some (Ls, R)).
Proof.
  intros K. induction (kinded_normalising _ _ _ K) as [i|A _ _|F A Ne _ _ _ _|f As _ IH|A B R _ IH]; intros c M.
  - apply kinded_var in K as (? & ? & N & _). now destruct i.
  - now apply lam_is_not_proper in K.
  - apply kinded_app in K as (? & K & _). now apply (neutral_is_no_operator 0) in K.
  - apply node_of_type2 in K as [K|(m & A & B & [= -> ->] & KA & KB)].
    + destruct (order_1_is_represented _ K _ M) as (R & ? & found), (node_of_type1 _ _ _ K) as [data _].
      exists [], R. split; [trivial|]. apply ultimately_next, (ultimately_more _ _ found). intros fuel E.
      destruct f; try easy; cbn [interface_of]; now rewrite E.
    + destruct (built_as_parts _ _ _ M) as (cs & S & parts). specialize (parts eq_refl).
      inversion parts as [|? a ? ? MA rest]; inversion rest as [|? b ? ? MB none]; invert none.
      destruct (order_1_is_represented _ KA _ MA) as (L & ? & first), (IH B (or_intror (or_introl eq_refl)) KB _ MB) as (Ls & R & ? & others).
      exists (L :: Ls), R. split; [exists a, b; auto|]. apply ultimately_next, (ultimately_both _ _ _ first others). cbn. now intros ? -> ->.
  - destruct (IH (kinded_simplifies _ _ _ K _ (head_simplifies _ _ R)) c (built_as_head _ _ _ R M)) as (Ls & L & ? & found).
    exists Ls, L. split; [trivial|]. apply ultimately_next, (ultimately_more _ _ found). intros fuel E.
    pose proof (proj2 (head_step_reduces _ _) R) as next. destruct A; try easy. cbn [interface_of]. now rewrite next.
Qed.

Lemma call_gives t index atoms R c : represents R c -> gives (fun _ => call t index atoms R) (saturated c).
Proof.
  intros [_ own]. apply (gives_bind _ _ _ _ (perform_succeeds _ _ _)). intros first _.
  destruct (match t with Some _ => _ | None => _ end); [apply leave_gives, saturated_never|now apply gives_just].
Qed.

Lemma member_is_saturated index R Ls : forall L c atoms, spans (L :: Ls) R c -> saturated c (Function index atoms (L :: Ls) R).
Proof.
  induction Ls as [|L' Ls IH]; intros L c atoms (a & b & S & [flat _] & rest); apply saturated_own, S; (split; [exact I|]);
    intros f t x _ X; apply (gives_bind _ _ _ _ (flat _ X)); intros xs _; [now apply call_gives|now apply gives_just, IH].
Qed.

Lemma apply_all_gives R Ls : forall c (f : nat -> destination -> generator static) first t,
  spans Ls R c -> (forall t, gives (fun fuel => f fuel t) (saturated c)) ->
  gives (fun fuel => apply_all (evaluate fuel) (f fuel) (side_by_side unknown Ls first) t) (fun v => succeeds (flatten R v)).
Proof.
  induction Ls as [|L Ls IH]; intros c f first t S F; [apply (gives_weaken _ _ _ (F t)), S|].
  destruct S as (a & b & S & [_ own] & rest). apply (IH b (fun fuel t => g <- f fuel None ;; apply (evaluate fuel) t g _)); [trivial|].
  intros t'. apply (gives_bind _ _ _ _ (F None)). intros g G. apply (apply_gives a); [|trivial].
  apply saturated_every; [apply (values_are_concrete (Former.Arrow One) [a; b])|eauto using saturated_same, same_sym].
Qed.

Lemma draft_succeeds types env captured Ls R e c :
  spans Ls R c -> (forall t, gives (fun fuel => evaluate fuel t types env e) (saturated c)) ->
  gives (fun fuel => content (draft_of (evaluate fuel) types env captured (Ls, R) e)) (fun _ => True).
Proof.
  intros S E. apply (gives_bind _ _ _ _ (apply_all_gives _ _ _ (fun fuel t => evaluate fuel t types env e) _ _ S E)).
  intros v flat. apply (gives_bind _ _ _ _ flat). intros. now apply leave_gives.
Qed.
