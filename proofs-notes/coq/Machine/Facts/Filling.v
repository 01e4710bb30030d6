(** A term under an environment means the term with all its free variables filled in at once. The
    semantics fills them in one binder at a time, which comes to the same. *)

From Lozenge Require Export Determinism Arities.

Lemma term_induction (P : tm -> Prop) :
  (forall n, P (Var n)) ->
  (forall op es bodies, Forall P es -> Forall (fun b => P (snd b)) bodies -> P (Form op es bodies)) ->
  forall e, P e.
Proof.
  intros V F. fix IH 1. intros [n|op es bodies]; [apply V|apply F].
  - induction es; constructor; [apply IH|trivial].
  - induction bodies as [|[? body]]; constructor; [apply IH|trivial].
Qed.

Fixpoint fill (depth : nat) (ts : list tm) (s : nat -> ty) (e : tm) : tm :=
  match e with
  | Var n => if n <? depth then e else nth (n - depth) ts Unit
  | Form op es bodies =>
      Form (subst_op s op) (map (fill depth ts s) es)
        (map (fun b => (fst b, fill (names (fst b) + depth) ts (ups (type_names (fst b)) s) (snd b))) bodies)
  end.

Definition fill_bodies (ts : list tm) (s : nat -> ty) : list (scope * tm) -> list (scope * tm) :=
  map (fun b => (fst b, fill (names (fst b) + 0) ts (ups (type_names (fst b)) s) (snd b))).

(** Closed, under any number of binders. *)
Definition ground (e : tm) : Prop :=
  (forall depth vs, substitute_from depth vs e = e) /\ (forall s, subst_types s e = e).

Lemma ground_nth ts n : Forall ground ts -> ground (nth n ts Unit).
Proof. intros G. revert n. induction G; intros [|n]; cbn; trivial; now split. Qed.

Local Ltac in_each_part :=
  cbn; rewrite ?map_map; f_equal; try apply map_ext_Forall;
  try (eapply Forall_impl; [|eassumption]; cbn; intros ? IH; f_equal).

Lemma substitute_fill vs ts : Forall ground ts -> forall e depth s,
  substitute_from depth vs (fill (length vs + depth) ts s e) = fill depth (vs ++ ts) s e.
Proof.
  intros G. induction e as [n|] using term_induction; intros.
  - cbn [fill]. destruct (Nat.ltb_spec n (length vs + depth)).
    + cbn [substitute_from]. destruct (Nat.ltb_spec n depth); [trivial|].
      rewrite app_nth1 by lia. apply nth_indep. lia.
    + destruct (Nat.ltb_spec n depth); [lia|]. rewrite (proj1 (ground_nth _ _ G)), app_nth2 by lia.
      f_equal. lia.
  - in_each_part; [trivial|]. rewrite <- IH. do 2 f_equal. lia.
Qed.

Lemma substitute_beyond vs ts : Forall ground ts -> forall e depth further s, depth <= further ->
  substitute_from further vs (fill depth ts s e) = fill depth ts s e.
Proof.
  intros G. induction e as [n|] using term_induction; intros.
  - cbn [fill]. destruct (Nat.ltb_spec n depth); [|now apply ground_nth].
    cbn [substitute_from]. destruct (Nat.ltb_spec n further); [trivial|lia].
  - in_each_part; apply IH; lia.
Qed.

Lemma subst_types_fill ts : Forall ground ts -> forall e depth s s' s'',
  (forall n, subst s' (s n) = s'' n) -> subst_types s' (fill depth ts s e) = fill depth ts s'' e.
Proof.
  intros G. induction e as [n|] using term_induction; intros.
  - cbn [fill]. destruct (n <? depth); [trivial|now apply ground_nth].
  - in_each_part; auto using ups_ups.
    destruct op; cbn; rewrite ?map_map; f_equal; auto using subst_subst, map_ext.
Qed.

Lemma fill_is_ground ts types e : Forall ground ts -> ground (fill 0 ts (types_of types) e).
Proof.
  split; intros; [apply substitute_beyond|apply subst_types_fill]; auto using types_of_closed with arith.
Qed.

Lemma ground_form op es ts types bodies :
  (forall s, subst_op s op = op) -> Forall ground es -> Forall ground ts ->
  ground (Form op es (fill_bodies ts (types_of types) bodies)).
Proof.
  intros Op Es G. rewrite Forall_forall in Es.
  destruct (fill_is_ground ts types (Form op [] bodies) G) as [Terms Types]. split; intros; cbn.
  - injection (Terms depth vs) as E. f_equal; [|exact E]. apply map_id_in. intros. now apply Es.
  - injection (Types s) as _ E. f_equal; [trivial| |exact E]. apply map_id_in. intros. now apply Es.
Qed.

Lemma map_fixes {X} (f : X -> X) xs : map f xs = xs -> forall x, In x xs -> f x = x.
Proof. intros E. apply map_ext_in_iff. now rewrite map_id. Qed.

Lemma fill_unneeded e : forall depth s,
  substitute_from depth [Unit] e = e -> subst_types s e = e -> fill depth [] s e = e.
Proof.
  induction e as [n|op es bodies Es Bodies] using term_induction; intros depth s.
  - cbn [fill substitute_from]. destruct (n <? depth); [trivial|].
    destruct (n - depth) as [|[|]] eqn:?; intros [=]; lia.
  - rewrite Forall_forall in Es, Bodies. cbn. intros [= E1 B1] [= -> E2 B2].
    f_equal; apply map_id_in; [intros e I; apply Es; eauto using map_fixes|intros [b e] I].
    injection (map_fixes _ _ B1 _ I) as ?. injection (map_fixes _ _ B2 _ I) as ?.
    f_equal. now apply (Bodies _ I).
Qed.

Lemma fill_closed e s : closed e -> fill 0 [] s e = e.
Proof. intros [? ?]. now apply fill_unneeded. Qed.
