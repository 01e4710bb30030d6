(** A term of the value semantics, and the term with addresses that points to the same data. *)

From Lozenge Require Export Overwriting Promises Filling.

(** The place that each address in use belongs to. Only the proof has it. *)
Notation owners := (nat -> option nat).

Definition is_settled (v : tm) : Prop := value v /\ ground v.

Inductive points (o : owners) (m : heap) : tm -> tm -> Prop :=
| variable_points n : points o m (Var n) (Var n)
| form_points op es es' bodies bodies' :
    is_plain op = true -> all_point o m es es' -> bodies_point o m bodies bodies' -> points o m (Form op es bodies) (Form op es' bodies')
| dia_points p a : o a = Some p -> points o m (Dia p) (Dia a)
| cell_points p a v : o a = Some p -> is_settled v -> points o m v (contents m a) -> points o m (Cell p v) (CellAt a)
| array_points p n vs : Forall is_settled vs -> all_point o m vs (items m p) -> points o m (Array p n vs) (ArrayAt p n)
| empty_points : points o m (Queue []) (Queue [])
| last_points c a : points o m c (CellAt a) -> points o m (Queue [c]) (QueueFrom a a)
| link_points c cs a last :
    points o m c (CellAt a) -> points o m (Queue cs) (QueueFrom (links m a) last) -> points o m (Queue (c :: cs)) (QueueFrom a last)
with all_point (o : owners) (m : heap) : list tm -> list tm -> Prop :=
| none_point : all_point o m [] []
| more_point e e' es es' : points o m e e' -> all_point o m es es' -> all_point o m (e :: es) (e' :: es')
with bodies_point (o : owners) (m : heap) : list (scope * tm) -> list (scope * tm) -> Prop :=
| no_bodies_point : bodies_point o m [] []
| more_bodies_point b e e' es es' : points o m e e' -> bodies_point o m es es' -> bodies_point o m ((b, e) :: es) ((b, e') :: es').

Scheme points_min := Minimality for points Sort Prop
  with all_point_min := Minimality for all_point Sort Prop
  with bodies_point_min := Minimality for bodies_point Sort Prop.
Combined Scheme pointing_induction from points_min, all_point_min, bodies_point_min.

#[export] Hint Constructors points all_point bodies_point : pointing.

Lemma all_point_pairs o m es es' : all_point o m es es' <-> Forall2 (points o m) es es'.
Proof. split; induction 1; auto with pointing. Qed.

Lemma all_point_app o m a a' b b' : all_point o m a a' -> all_point o m b b' -> all_point o m (a ++ b) (a' ++ b').
Proof. induction 1; cbn; auto with pointing. Qed.

Lemma all_point_length o m es es' : all_point o m es es' -> length es' = length es.
Proof. induction 1; cbn; congruence. Qed.

Lemma points_to_cell o m c a : points o m c (CellAt a) -> exists p v, c = Cell p v /\ o a = Some p /\ is_settled v /\ points o m v (contents m a).
Proof. inversion 1; [easy|eauto 6]. Qed.

(** * Values *)

Lemma form_is_value op vs bodies : builds_value op (length vs) = true -> Forall value vs -> value (Form op vs bodies).
Proof. intros. now apply value_inversion. Qed.

Lemma values_point o m :
  (forall e e', points o m e e' -> (value e -> value e') /\
     (value e \/ forall op es bodies, e = Form op es bodies -> is_plain op = true)) /\
  (forall es es', all_point o m es es' -> Forall value es -> Forall value es') /\
  (forall bodies bodies', bodies_point o m bodies bodies' -> True).
Proof.
  assert (bare : forall op, builds_value op 0 = true -> value (Form op [] [])) by auto using form_is_value.
  assert (cell : forall c a, points o m c (CellAt a) -> value c)
    by (intros c a (? & ? & -> & _ & [] & _)%points_to_cell; auto using form_is_value).
  apply pointing_induction; trivial.
  - split; [trivial|now right].
  - intros * ? L%all_point_length ? _ _. split; [|right; congruence]. rewrite !value_inversion, L. tauto.
  - auto.
  - intros * _ [] _ _. auto using form_is_value.
  - intros * []%Forall_and_inv _ _. auto using form_is_value.
  - auto.
  - intros * ?%cell _. auto 6 using form_is_value.
  - intros * ?%cell _ _ [_ [[]%value_inversion|plain]]; [auto 6 using form_is_value|discriminate (plain _ _ _ eq_refl)].
  - intros * _ [] _ ?. inversion 1. auto.
Qed.

Lemma all_values_point o m es es' : all_point o m es es' -> Forall value es -> Forall value es'.
Proof. apply values_point. Qed.

Lemma plain_points o m op es bodies e' : points o m (Form op es bodies) e' -> is_plain op = true ->
  exists es' bodies', e' = Form op es' bodies' /\ all_point o m es es' /\ bodies_point o m bodies bodies'.
Proof. inversion 1; try easy. eauto. Qed.

Lemma stepping_is_plain o m op es bodies e' s r : points o m (Form op es bodies) e' -> step s (Form op es bodies) r -> is_plain op = true.
Proof. intros [_ [V|plain]]%values_point next; [now apply value_does_not_step in next|eauto]. Qed.

(** * Program text *)

Lemma text_points o m e : has_no_arena e = true -> points o m e e.
Proof.
  induction e as [|op es bodies IHes IHbodies] using term_induction; [constructor|].
  intros [[? all]%andb_prop all_bodies]%andb_prop. constructor; [trivial| |].
  - induction IHes; [constructor|]. apply andb_prop in all as []. auto with pointing.
  - induction IHbodies as [|[]]; [constructor|]. apply andb_prop in all_bodies as []. auto with pointing.
Qed.

(** * Substitution *)

Lemma settled_map (f : tm -> tm) vs : Forall is_settled vs -> (forall v, ground v -> f v = v) -> map f vs = vs.
Proof. rewrite Forall_forall. intros all F. apply map_id_in. now intros v [_ ?%F]%all. Qed.

Lemma substitute_points o m vs vs' : all_point o m vs vs' ->
  (forall e e', points o m e e' -> forall d, points o m (substitute_from d vs e) (substitute_from d vs' e')) /\
  (forall es es', all_point o m es es' -> forall d, all_point o m (map (substitute_from d vs) es) (map (substitute_from d vs') es')) /\
  (forall bodies bodies', bodies_point o m bodies bodies' -> forall d,
     bodies_point o m (map (fun b => (fst b, substitute_from (names (fst b) + d) vs (snd b))) bodies)
       (map (fun b => (fst b, substitute_from (names (fst b) + d) vs' (snd b))) bodies')).
Proof.
  intros all. apply pointing_induction; cbn [substitute_from map fst snd]; auto with pointing.
  - intros n d. rewrite (all_point_length _ _ _ _ all). destruct (n <? d); [constructor|].
    generalize (n - d), (n - length vs). induction all; intros [|] ?; cbn; auto with pointing.
  - intros * ? S ? _ d. rewrite (proj1 (proj2 S)). now constructor.
  - intros * S ? _ d. rewrite (settled_map _ _ S); [now constructor|now intros ? []].
Qed.

Lemma subst_types_points o m :
  (forall e e', points o m e e' -> forall s, points o m (subst_types s e) (subst_types s e')) /\
  (forall es es', all_point o m es es' -> forall s, all_point o m (map (subst_types s) es) (map (subst_types s) es')) /\
  (forall bodies bodies', bodies_point o m bodies bodies' -> forall s,
     bodies_point o m (map (fun b => (fst b, subst_types (ups (type_names (fst b)) s) (snd b))) bodies)
       (map (fun b => (fst b, subst_types (ups (type_names (fst b)) s) (snd b))) bodies')).
Proof.
  apply pointing_induction; cbn [subst_types subst_op map fst snd]; auto with pointing.
  - intros op. constructor; auto. now destruct op.
  - intros * ? S ? _ s. rewrite (proj2 (proj2 S)). now constructor.
  - intros * S ? _ s. rewrite (settled_map _ _ S); [now constructor|now intros ? []].
Qed.

(** * What a write cannot change *)

Notation held p := (copies (Place p)).
Notation all_held p es := (list_sum (map (held p) es)).

Definition is_unchanged (o : owners) (m : heap) (o' : owners) (m' : heap) (p : nat) : Prop :=
  items m' p = items m p /\ forall a, o a = Some p -> o' a = Some p /\ contents m' a = contents m a /\ links m' a = links m a.

Lemma unchanged_refl o m p : is_unchanged o m o m p.
Proof. easy. Qed.

Lemma unchanged_trans o1 m1 o2 m2 o3 m3 p : is_unchanged o1 m1 o2 m2 p -> is_unchanged o2 m2 o3 m3 p -> is_unchanged o1 m1 o3 m3 p.
Proof. intros [? A] [? B]. split; [congruence|]. intros a ((? & ? & ?)%B & ? & ?)%A. repeat split; congruence. Qed.

Lemma held_form p op es bodies : held p (Form op es bodies) =
  Nat.b2n (is_resource (Place p) (owns op)) + all_held p es + (if branches op then list_max else list_sum) (map (fun b => held p (snd b)) bodies).
Proof. reflexivity. Qed.

Lemma sum_cons x xs : list_sum (x :: xs) = x + list_sum xs.
Proof. reflexivity. Qed.

(** Makes the counts in the goal into sums of those of its variables. *)
Ltac counting :=
  repeat (progress (rewrite ?held_form, ?map_app, ?list_sum_app, ?sum_cons, ?Nat.eqb_refl; cbn [map owns is_resource branches Nat.b2n]));
  change (list_sum []) with 0.

Lemma max_within_sum xs : list_max xs <= list_sum xs.
Proof. induction xs as [|x xs]; [trivial|]. change (max x (list_max xs) <= x + list_sum xs). lia. Qed.

Lemma framing o m o' m' (same := is_unchanged o m o' m') :
  (forall e e', points o m e e' -> (forall p, 0 < held p e -> same p) -> points o' m' e e') /\
  (forall es es', all_point o m es es' -> (forall p, 0 < all_held p es -> same p) -> all_point o' m' es es') /\
  (forall bodies bodies', bodies_point o m bodies bodies' ->
     (forall p, 0 < list_max (map (fun b => held p (snd b)) bodies) -> same p) -> bodies_point o' m' bodies bodies').
Proof.
  apply pointing_induction; auto with pointing.
  - intros * ? _ IHes _ IHbodies S. constructor; [trivial|apply IHes|apply IHbodies]; intros p ?; apply S; counting; [lia|].
    pose proof (max_within_sum (map (fun b => held p (snd b)) bodies)). destruct branches; lia.
  - intros p a O S. constructor. apply (S p); [counting; lia|trivial].
  - intros p a v O ? _ IH S. destruct (S p) as [_ (? & E & _)%(fun H => H a O)]; [counting; lia|]. constructor; trivial.
    rewrite E. apply IH. intros q ?. apply S. counting. lia.
  - intros p n vs ? _ IH S. destruct (S p) as [E _]; [counting; lia|]. constructor; [trivial|].
    rewrite E. apply IH. intros q ?. apply S. counting. lia.
  - intros * _ IH S. apply last_points, IH. intros q ?. apply S. counting. lia.
  - intros * (p & v & -> & O & _)%points_to_cell IH _ IHs S. destruct (S p) as [_ (_ & _ & E)%(fun H => H a O)]; [counting; lia|].
    apply link_points; [apply IH|rewrite E; apply IHs]; intros q more; apply S; revert more; counting; lia.
  - intros * _ IH _ IHs S. constructor; [apply IH|apply IHs]; intros q ?; apply S; counting; lia.
  - intros * _ IH _ IHs S. constructor; [apply IH|apply IHs]; intros q ?; apply S; cbn [map snd];
      change (list_max (?x :: ?xs)) with (max x (list_max xs)); lia.
Qed.
