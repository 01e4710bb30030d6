(** The term that each part of the machine stands for. *)

From Lozenge Require Export Filling RopeContents TrieContents Transitions.

Notation types_in env := (types_of (bound_types env)).

(** Whether [build] leaves a form as a [Closure]. *)
Definition stays_closure (op : Op.t) (bodies : list (scope * tm)) : bool :=
  match op, bodies with (Op.Queue | Op.Array _ _ | Op.Table), [] => false | _, _ => true end.

Inductive denotes : val -> tm -> Prop :=
| denotes_closure op vs ts bodies env terms :
    builds_value op (length vs) = true -> stays_closure op bodies = true ->
    Forall2 denotes vs ts -> Forall2 binds_to (bound_terms env) terms ->
    denotes (Closure op vs bodies env) (Form op ts (fill_bodies terms (types_in env) bodies))
| denotes_queue cells ts : Forall2 denotes (contents cells) ts -> denotes (QueueVal cells) (Queue ts)
| denotes_array place n a ts : stores denotes a ts -> denotes (ArrayVal place n a) (Array place n ts)
| denotes_table a ts : stores denotes a ts -> denotes (TableVal a) (Table ts)
(** What a name may be bound to: a value, or a member that may have all its arguments. *)
with binds_to : val -> tm -> Prop :=
| binds_value v t : ground t -> denotes v t -> binds_to v t
| binds_member arities i vs ts group env terms :
    ground (Member arities i ts (fill_bodies terms (types_in env) group)) ->
    Forall2 denotes vs ts -> Forall2 binds_to (bound_terms env) terms ->
    binds_to (Closure (Op.Member arities i) vs group env)
      (Member arities i ts (fill_bodies terms (types_in env) group)).

Notation closes env terms := (Forall2 binds_to (bound_terms env) terms).

Lemma bound_are_ground vs terms : Forall2 binds_to vs terms -> Forall ground terms.
Proof. induction 1 as [|? ? ? ? []]; auto. Qed.

Lemma values_name_no_type op n s : builds_value op n = true -> subst_op s op = op.
Proof. now destruct op. Qed.

Lemma denoted_is_a_ground_value t : forall v, denotes v t -> value t /\ ground t.
Proof.
  induction t as [|op ts bodies IH _] using term_induction; [easy|].
  assert (Parts : forall vs, Forall2 denotes vs ts -> Forall value ts /\ Forall ground ts).
  { intros vs D. apply Forall_and_inv. induction D; invert IH; eauto. }
  intros v D. rewrite value_inversion.
  inversion D as [? vs ? ? ? ? B _ Ds| ? ? Ds|? ? ? ? (? & _ & Ds)|? ? (? & _ & Ds)]; subst;
    destruct (Parts _ Ds); rewrite <- ?(Forall2_length _ _ _ Ds); (split; [now split|]);
    try now apply (ground_form _ _ [] [] []).
  apply ground_form; eauto using values_name_no_type, bound_are_ground.
Qed.

Lemma denoted_are_values vs ts : Forall2 denotes vs ts -> Forall value ts.
Proof. induction 1 as [|? ? ? ? []%denoted_is_a_ground_value]; auto. Qed.

Lemma value_binds v t : denotes v t -> binds_to v t.
Proof. intros D. apply binds_value, D. eapply denoted_is_a_ground_value, D. Qed.

Lemma values_bind vs ts : Forall2 denotes vs ts -> Forall2 binds_to vs ts.
Proof. induction 1; auto using value_binds. Qed.

Lemma member_binds arities i vs ts group env terms :
  Forall2 denotes vs ts -> closes env terms ->
  binds_to (Closure (Op.Member arities i) vs group env)
    (Member arities i ts (fill_bodies terms (types_in env) group)).
Proof.
  intros. apply binds_member; trivial. apply ground_form; eauto using bound_are_ground, values_bind.
Qed.

Lemma denotes_plain op vs ts :
  builds_value op (length vs) = true -> stays_closure op [] = true -> Forall2 denotes vs ts ->
  denotes (plain op vs) (Form op ts []).
Proof. intros. apply (denotes_closure op vs ts [] no_bindings []); cbn; auto. Qed.

Lemma denotes_build op vs ts bodies env terms :
  builds_value op (length vs) = true -> Forall2 denotes vs ts -> closes env terms ->
  denotes (build op vs bodies env) (Form op ts (fill_bodies terms (types_in env) bodies)).
Proof.
  intros. destruct bodies; [|apply denotes_closure; trivial; now destruct op].
  destruct op; try (now apply denotes_plain); constructor; rewrite ?contents_rope_of;
    auto using stores_trie_of.
Qed.

Lemma term_at_binds env terms n : closes env terms -> binds_to (term_at n env) (nth n terms Unit).
Proof.
  unfold term_at. intros C. revert n. induction C; intros [|n]; cbn; trivial;
    now apply value_binds, denotes_plain.
Qed.

(** The form [op], with operands that are filled in already. *)
Definition form_in (env : environment) (terms : list tm) op (operands : list tm) bodies : tm :=
  Form (subst_op (types_in env) op) operands (fill_bodies terms (types_in env) bodies).

Notation fill_in env terms := (fill 0 terms (types_in env)).

(** [plugged k e whole]: the context [k], with [e] in its hole, is [whole]. *)
Inductive plugged : list frame -> tm -> tm -> Prop :=
| plugged_here e : plugged [] e e
| plugged_frame op before ts after bodies env terms k e whole :
    Forall2 denotes (rev before) ts -> closes env terms ->
    plugged k (form_in env terms op (ts ++ e :: map (fill_in env terms) after) bodies) whole ->
    plugged (Frame op before after bodies env :: k) e whole.

Definition state_with (st : store) (io : effects) : state :=
  State (to_read io) (rev (emitted io)) (places io) st.
