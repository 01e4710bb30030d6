(** A model of a typing context: a candidate for each type, and an environment whose entries are in theirs. *)

From Lozenge Require Export Denotation Representation Typing.

(** [unaliased] replaces each alias by its definition, so that only the variables [abstract] are left.
    Those have the meanings [η], and stand for the closed types [closing]. *)
Record model := Model { abstract : type_context; unaliased : nat -> ty; η : valuation; closing : nat -> ty }.

(** [σ] is what the evaluator holds for the variables of [D]. *)
Record models (M : model) (D : type_context) (σ : nat -> ty) : Prop := {
  unaliases : instantiates D (abstract M) (unaliased M);
  has_no_aliases : no_aliases (abstract M);
  single : is_single (η M);
  total : is_total (abstract M) (η M);
  closes : instantiates (abstract M) [] (closing M);
  mirrored : all_mirror (closing M) (η M);
  composes : forall n, subst (closing M) (unaliased M n) = σ n }.

Definition is_candidate (M : model) (A : ty) (c : candidate) : Prop :=
  has_a_kind (subst (unaliased M) A) /\ denotes (η M) (subst (unaliased M) A) Star c.

Definition with_variable (M : model) (k : kind) (B : ty) (x : domain (skeleton_of k)) : model :=
  Model (declare k None (abstract M)) (up (unaliased M)) (extended (only _ x) (η M)) (with_type B (closing M)).

Definition with_alias (M : model) (A : ty) : model :=
  Model (abstract M) (with_type (subst (unaliased M) A) (unaliased M)) (η M) (closing M).

Lemma with_type_shift B σ A : subst (with_type B σ) (shift A) = subst σ A.
Proof. now apply subst_rename. Qed.

Lemma instantiates_with D D' σ k alias B : instantiates D D' σ -> kinded D' B k ->
  (forall A, alias = Some A -> B = subst σ A) -> instantiates (declare k alias D) D' (with_type B σ).
Proof.
  intros [respected kinds] K own. split; intros [|n] k' A (before & N & E)%declared; cbn [with_type];
    try (injection N as <- <-); eauto.
  - destruct alias; [|easy]. injection E as ->. rewrite with_type_shift, (own _ eq_refl). apply equal_refl.
  - destruct before; [|easy]. injection E as ->. rewrite with_type_shift. eauto.
Qed.

Section Model.
  Variables (M : model) (D : type_context) (σ : nat -> ty).
  Hypothesis good : models M D σ.

  Lemma models_variable k B x : kinded [] B k -> alike _ x x -> mirrors _ B x ->
    models (with_variable M k B x) (declare k None D) (with_type B σ).
  Proof.
    destruct good. split; cbn [with_variable abstract unaliased η closing];
      auto using single_extended, total_extended, mirror_extended.
    - now apply (instantiates_up k None).
    - intros [|n] ? ? ([] & N & E)%declared; try easy. eapply has_no_aliases0, N.
    - now apply instantiates_with.
    - intros [|n]; [trivial|]. cbn [up]. rewrite with_type_shift. apply composes0.
  Qed.

  Lemma closed_instance A : subst (closing M) (subst (unaliased M) A) = subst σ A.
  Proof. apply subst_subst, good. Qed.

  Lemma models_alias k A : kinded D A k -> models (with_alias M A) (declare k (Some A) D) (with_type (subst σ A) σ).
  Proof.
    intros K. pose proof closed_instance. destruct good. split; trivial; cbn [with_alias abstract unaliased closing].
    - apply instantiates_with; [trivial|eauto using kinded_subst|congruence].
    - now intros [|n]; cbn.
  Qed.

  Lemma type_is_modelled A k : kinded D A k -> has_a_kind (subst (unaliased M) A) /\ kinded [] (subst σ A) k /\
    exists x, denotes (η M) (subst (unaliased M) A) (skeleton_of k) x /\ mirrors _ (subst σ A) x.
  Proof.
    rewrite <- closed_instance. destruct good. intros K%(kinded_subst _ _ _ _ _ unaliases0).
    split; [red; eauto|]. split; [eauto using kinded_subst|].
    destruct (kinded_denotes _ _ _ K _ single0 total0) as [x ?]. eauto using denotes_mirrors.
  Qed.

  Lemma candidate_exists A i : kinded D A (Proper i) -> exists c, is_candidate M A c /\ built_as (subst σ A) c.
  Proof. intros (? & _ & c & ? & ?)%type_is_modelled. now exists c. Qed.

  Lemma candidates_agree A B c d : equal D A B -> is_candidate M A c -> is_candidate M B d -> same c d.
  Proof.
    intros E%(equal_subst _ _ _ _ _ (proj1 (unaliases _ _ _ good))) [] [].
    apply (equal_types_denote_alike _ _ _ (η M) Star _ _ (has_no_aliases _ _ _ good) E); trivial. apply good.
  Qed.

  Definition inhabits (A : ty) (v : static) : Prop := exists c, is_candidate M A c /\ saturated c v.

  Lemma inhabits_each A v c : inhabits A v -> is_candidate M A c -> saturated c v.
  Proof. intros (d & ? & ?) ?. eauto using saturated_same, candidates_agree, equal_refl. Qed.

  Lemma candidate_node f As c : Former.binders f = 0 -> is_candidate M (Node f As) c ->
    exists cs, Forall2 (is_candidate M) As cs /\ same (values_of f cs) c.
  Proof.
    intros E [K N%denotes_node]. cbn [subst] in K. rewrite E in *. inversion N as [|? ? cs ? ? ? parts]; subst; [easy|].
    exists cs. split; [|trivial]. specialize (parts E). apply Forall2_map_left in parts.
    apply (Forall2_impl_in _ _ _ _ parts). split; [|trivial]. now apply (parts_have_a_kind _ _ _ K), in_map.
  Qed.

  Lemma inhabits_node f As v : Former.binders f = 0 -> inhabits (Node f As) v ->
    exists cs, Forall2 (is_candidate M) As cs /\ every (values_of f cs) v.
  Proof.
    intros E (c & (cs & ? & ?)%candidate_node & ?); [|trivial].
    eauto 7 using saturated_every, values_are_concrete, saturated_same, same_sym.
  Qed.

  Lemma candidate_forall k A c : is_candidate M (TForall k A) c -> exists g, same (polymorphs k g) c /\
    forall B x, alike _ x x -> is_candidate (with_variable M k B x) A (g x).
  Proof.
    intros [K N%denotes_node]. inversion N as [? ? g ? [_ G]|]; [subst|easy]. exists g. split; [trivial|].
    split; [apply (parts_have_a_kind _ _ _ K); now left|now apply G].
  Qed.
End Model.

(** * Environments *)

Inductive entry_in (c : candidate) : use * static -> Prop :=
| plain_in v : saturated c v -> entry_in c (Plain, v)
| called_in index atoms R : represents R c -> entry_in c (Called, Function index atoms [] R).

Definition entry_has (M : model) (f : field) (entry : use * static) : Prop :=
  exists c, is_candidate M (snd f) c /\ entry_in c entry.

(** A closure keeps only the entries that its body mentions. *)
Definition supplies (M : model) (fields : list field) (env : static_environment) (is_used : nat -> bool) : Prop :=
  forall n f, is_used n = true -> nth_error fields n = Some f -> exists entry, nth_error env n = Some entry /\ entry_has M f entry.

Definition in_bodies (bodies : list (scope * tm)) (n : nat) : bool :=
  existsb (fun b => mentions (names (fst b) + n) (snd b)) bodies.

Lemma supplies_fewer M fields env (used fewer : nat -> bool) :
  supplies M fields env used -> (forall n, fewer n = true -> used n = true) -> supplies M fields env fewer.
Proof. unfold supplies. auto. Qed.

Lemma supplies_body M fields env bodies b :
  supplies M fields env (in_bodies bodies) -> In b bodies -> supplies M fields env (fun n => mentions (names (fst b) + n) (snd b)).
Proof. intros S I. apply (supplies_fewer _ _ _ _ _ S). intros n ?. apply existsb_exists. eauto. Qed.

Lemma keeping_keeps env : forall is_used n, is_used n = true -> nth_error (keeping is_used env) n = nth_error env n.
Proof. induction env as [|? ? IH]; intros is_used [|n] U; cbn; rewrite ?U; auto. Qed.

Lemma supplies_captured M fields env bodies f : keeps_types f ->
  supplies M fields env (in_bodies bodies) -> supplies M fields (relabel_in f (captured_by bodies env)) (in_bodies bodies).
Proof.
  intros F S n field U N. destruct (S n field U N) as (entry & E & c & ? & own). eexists. split.
  - apply map_nth_error. unfold captured_by. rewrite keeping_keeps; eassumption.
  - exists c. split; [trivial|]. destruct own; constructor; auto using saturated_relabel.
Qed.

Lemma supplies_more M fields env is_used more entries : Forall2 (entry_has M) more entries ->
  supplies M fields env (fun n => is_used (length more + n)) -> supplies M (more ++ fields) (entries ++ env) is_used.
Proof.
  intros all. revert is_used. induction all as [|? ? ? ? ? _ IH]; intros is_used S; [trivial|].
  intros [|n] f U; [intros [= <-]; cbn; eauto|]. now apply (IH (fun n => is_used (Datatypes.S n))).
Qed.

Lemma supplies_shifted M M' fields env is_used : (forall A c, is_candidate M A c -> is_candidate M' (shift A) c) ->
  supplies M fields env is_used -> supplies M' (map_fields shift fields) env is_used.
Proof.
  intros moved S n f U (before & N & ->)%nth_error_map_some. destruct (S _ _ U N) as (entry & ? & c & ? & ?).
  exists entry. split; [trivial|]. exists c. cbn. auto.
Qed.

Lemma variable_keeps_candidates M k B x A c : is_candidate M A c -> is_candidate (with_variable M k B x) (shift A) c.
Proof.
  intros [(D & k' & K) ?]. unfold is_candidate. cbn [with_variable unaliased η]. rewrite subst_shift, denotes_shift.
  split; [|trivial]. exists (declare k None D), k'. now apply kinded_shift.
Qed.

Lemma alias_keeps_candidates M B A c : is_candidate M A c -> is_candidate (with_alias M B) (shift A) c.
Proof. unfold is_candidate. cbn [with_alias unaliased η]. now rewrite with_type_shift. Qed.
