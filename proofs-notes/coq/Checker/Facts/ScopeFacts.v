(** The context that an environment stands for, and that looking up a name agrees with it. *)

From Lozenge Require Export Scopes AnswerFacts Usage.

(** A program as it is written has no address. *)
#[export] Existing Instance no_addresses.

Lemma among_in x xs : among x xs = true <-> In x xs.
Proof.
  unfold among. rewrite existsb_exists. split; [now intros (y & I & ->%String.eqb_eq)|].
  eauto using String.eqb_refl.
Qed.

Lemma distinct_no_duplicates xs : distinct xs = true -> NoDup xs.
Proof.
  induction xs as [|x xs IH]; cbn; [constructor|]. destruct (among x xs) eqn:A; [easy|].
  constructor; [rewrite <- among_in; congruence|auto].
Qed.

Lemma shift_by_renames n A : shift_by n A = subst (fun i => TVar (i + n)) A.
Proof. destruct n; [symmetry; apply subst_id; auto|now apply rename_as_subst]. Qed.

Lemma shift_by_outer n A : shift_by (S n) A = shift (shift_by n A).
Proof. rewrite !shift_by_renames. symmetry. apply rename_subst. cbn. auto. Qed.

Lemma shift_by_inner n A : shift_by (S n) A = shift_by n (shift A).
Proof. rewrite !shift_by_renames. symmetry. apply subst_rename. cbn. auto. Qed.

(** * Types *)

Fixpoint types_of (T : type_scope) : type_context :=
  match T with [] => [] | TypeEntry _ k alias :: T => declare k alias (types_of T) end.

Lemma types_with_members xs T : types_of (with_members xs T) = under (length xs) (types_of T).
Proof. unfold with_members. induction xs; cbn [map app types_of length repeatedly]; congruence. Qed.

Lemma types_with_unnamed n T : types_of (with_unnamed n T) = under n (types_of T).
Proof. unfold with_unnamed. now rewrite types_with_members, repeat_length. Qed.

Lemma entry_declared T : forall n x k alias, nth_error T n = Some (TypeEntry x k alias) ->
  nth_error (types_of T) n = Some (k, option_map (shift_by (S n)) alias).
Proof.
  induction T as [|[] T IH]; intros [|n] y k' alias' N; try easy; apply declared.
  - injection N as -> -> ->. exists alias'. destruct alias'; cbn [option_map]; now rewrite ?shift_by_outer.
  - eexists. split; [eapply IH, N|]. destruct alias'; cbn [option_map]; now rewrite 1?shift_by_outer.
Qed.

Lemma definition_equal T n A : definition_of n T = Some A -> equal (types_of T) (TVar n) A.
Proof.
  unfold definition_of. destruct (nth_error T n) as [[x k [B|]]|] eqn:N; [|easy..].
  intros [= <-]. eapply Q_Alias, (entry_declared _ _ _ _ _ N).
Qed.

Lemma find_type_entry x T : forall passed n k, find_type x passed T = Some (n, k) ->
  exists i y alias, n = passed + i /\ nth_error T i = Some (TypeEntry y k alias).
Proof.
  induction T as [|[y k' alias] T IH]; cbn; intros passed n k F; [easy|]. destruct (String.eqb x y).
  - injection F as <- <-. now exists 0, y, alias.
  - apply IH in F as (i & z & alias' & -> & N). exists (S i), z, alias'. split; [lia|trivial].
Qed.

(** * Terms *)

Fixpoint variables_of (entries : list term_entry) : list field :=
  match entries with
  | [] => []
  | TermEntry _ f :: entries => f :: variables_of entries
  | TypeBinder :: entries => map_fields shift (variables_of entries)
  end.

Lemma find_term_entry x entries : forall passed binders n m A,
  find_term x passed binders entries = Some (n, (m, A)) ->
  exists i B, n = passed + i /\ A = shift_by binders B /\ nth_error (variables_of entries) i = Some (m, B).
Proof.
  induction entries as [|[y [m' B]|] entries IH]; cbn [find_term]; intros * F; [easy|destruct String.eqb|].
  - injection F as <- <- <-. now exists 0, B.
  - apply IH in F as (i & C & -> & -> & N). exists (S i), C. split; [lia|auto].
  - apply IH in F as (i & C & -> & -> & N). exists i, (shift C). rewrite shift_by_inner.
    repeat split. exact (map_nth_error _ _ _ N).
Qed.

Definition context_of (E : environment) : context :=
  Context (types_of (type_entries E)) (variables_of (term_entries E)).

Lemma context_with_variables xs E :
  context_of (with_variables xs E) = enter (Variables_ (map snd xs)) (context_of E).
Proof. unfold context_of. cbn. f_equal. induction xs; cbn; congruence. Qed.
