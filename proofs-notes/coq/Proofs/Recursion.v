(** A recursion never passes or returns a closure. *)

From Lozenge Require Export Promises Safety.

Lemma data_is_node A : data 0 A -> exists f As, A = Node f As /\ forms_data f = true.
Proof. inversion 1; [lia|eauto]. Qed.

Section AnyStore.
Context {Σ : store_typing}.

Lemma builds_data op fields demands f Bs As :
  builds op fields demands f Bs -> Forall2 always_equal Bs As -> data 0 (Node f As) ->
  is_closure op = false /\ demands = [] /\ Forall (fun x => is_data (snd x)) fields.
Proof.
  intros built parts Da.
  assert (part : Former.binders f = 0 -> forall B, In B Bs -> is_data B).
  { intros E B (A & I & ?)%(Forall2_in_right _ _ _ (Forall2_flip _ _ _ parts)).
    exists A. split; [auto|]. rewrite <- E. exact (data_parts _ _ _ Da I). }
  assert (F : forms_data f = true) by now inversion Da.
  destruct built; try discriminate; repeat split; trivial; apply Forall_forall;
    try (intros x ->%repeat_spec); try (intros x [<-|[]]); try solve [apply part; cbn; auto].
  - intros x I. now apply part, in_map.
  - apply part; [trivial|]. clear - H. induction alternatives as [|[known y] rest IH]; cbn in *; [easy|].
    destruct (label =? known)%string; [injection H as ->|]; auto.
  - destruct (Forall2_nth _ _ _ parts _ _ H) as (B & N%nth_error_In & E). exists (unfolding n As B).
    split; [now apply equal_unfolding|eapply data_unfolding; eassumption].
  - exists (Node (Former.Held (CellOf m)) As). split.
    + apply equal_parts, (Forall2_impl_in _ _ _ _ parts). auto.
    + invert Da. now constructor.
  - destruct (part eq_refl _ (or_introl eq_refl)) as (N & E & DN).
    destruct (data_is_node _ DN) as (g & Ns & -> & _). apply equal_nodes in E as [<- pair].
    destruct (Forall2_nth _ _ _ pair 1 _ eq_refl) as (B & I%nth_error_In & ?). exists B.
    split; [auto|exact (data_parts _ _ _ DN I)].
Qed.

Lemma operand_has es : forall fields U e, have es fields U -> In e es ->
  exists x V, In x fields /\ has e (snd x) V /\ subset V U.
Proof.
  induction es as [|first es IH]; intros fields U e T []; inversion T as [|? ? ? m A ? U1 U2]; subst.
  - exists (m, A), (allowed m U1). repeat split; cbn; auto. clear IH. sets.
  - edestruct IH as (x & V & ? & ? & ?); [eassumption..|]. exists x, V. repeat split; cbn; auto. clear IH.
    sets.
Qed.

Lemma data_is_closure_free v : value v -> forall A U, is_data A -> has v A U -> closure_free v.
Proof.
  induction 1 as [op vs bodies B Vs IH]; intros A U (N & E & Da) T.
  destruct (data_is_node _ Da) as (f & As & -> & F). apply (has_equal _ _ _ _) with (2 := E) in T.
  apply is_canonical in T; [|now constructor].
  inversion T as [|? ? ? fields demands Bs V built parts _ Ts Tb]; subst; [now destruct f|].
  destruct (builds_data _ _ _ _ _ _ built parts Da) as (? & -> & all). invert Tb. constructor; [trivial|].
  intros v I. destruct (operand_has _ _ _ _ Ts I) as (x & ? & ? & ? & _). rewrite Forall_forall in all. eauto.
Qed.

Lemma part_has part e s : part_of part e ->
  forall A U, has e A U -> present s U -> exists B V, has part B V /\ present s V.
Proof.
  induction 1 as [|op es bodies e I _ IH]; intros A U T P; [eauto|].
  apply form_inversion in T as (fields & ? & ? & U' & ? & _ & _ & Ts & _ & S & _).
  destruct (operand_has _ _ _ _ Ts I) as (? & V & _ & Te & within).
  apply (IH _ _ Te). intros r ?%within. apply P. from_part S.
Qed.

End AnyStore.

Theorem calls_are_first_order p input e s call arguments :
  program p -> reaches p input e s -> part_of call e -> is_call call arguments ->
  Forall closure_free arguments /\ forall v s', steps call s v s' -> value v -> closure_free v.
Proof.
  intros P (Σ & U & T & Pr & M)%reached_is_typed part C; [|trivial].
  destruct (part_has _ _ _ part _ _ T Pr) as (B & V & Tc & PV), C as [arities i vs group N Vs].
  destruct (member_result _ _ _ _ _ _ Tc) as ((R & E & Ch) & given & Ts & all). split.
  - rewrite Forall_forall in *. intros v I. destruct (operand_has _ _ _ _ Ts I) as (? & ? & ? & ? & _).
    eapply data_is_closure_free; eauto.
  - rewrite (nth_error_nth _ _ _ N), Nat.sub_diag in Ch. invert Ch. intros v s' Ss Vv.
    destruct (steps_preserve _ _ _ _ Ss _ _ _ (conj Tc (conj PV M))) as (Σ' & ? & Tv & _).
    eapply (data_is_closure_free _ Vv), Tv. now exists R.
Qed.
