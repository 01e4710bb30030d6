(** The static values of each form of type, given those of its parts. *)

From Lozenge Require Export Giving Confluence.

Definition same (c d : candidate) : Prop := forall v, c v <-> d v.

Lemma same_refl c : same c c.
Proof. easy. Qed.

Lemma same_sym c d : same c d -> same d c.
Proof. now intros S v. Qed.

Lemma same_trans c d e : same c d -> same d e -> same c e.
Proof. unfold same. intros A B v. now rewrite (A v). Qed.

Lemma saturated_same c d v : same c d -> saturated c v -> saturated d v.
Proof. intros S H. apply (saturated_more _ _ _ H), S. Qed.

Definition is_closure_or_member (v : static) : Prop := match v with Closure _ _ _ _ | Function _ _ _ _ => True | _ => False end.

(** It may have crossed a join or entered a function before it is applied. *)
Definition functions (a b : candidate) : candidate := fun v => is_closure_or_member v /\
  forall f t x, keeps_types f -> saturated a x -> gives (fun fuel => apply (evaluate fuel) t (relabel f v) x) (saturated b).

Definition scalars (t : scalar_type) : candidate := fun v => exists a, v = Leaf a /\ atom_type a = t.

Definition tuples (cs : list candidate) : candidate := fun v => exists vs, v = Built ATuple vs /\ Forall2 saturated cs vs.

Definition sums (alternatives : list (string * candidate)) : candidate := fun v =>
  exists label x c, v = Built (ALabel label) [x] /\ lookup label alternatives = Some c /\ saturated c x.

Definition values_of (f : Former.t) (cs : list candidate) : candidate :=
  match f, cs with
  | Former.Base Former.Unit, _ => eq (Built AUnit [])
  | Former.Base Former.World, _ => eq (Built AWorld [])
  | Former.Base Former.Bool, _ => scalars Truth
  | Former.Base (Former.Int t), _ => scalars (Integral t)
  | Former.Base (Former.Float t), _ => scalars (Floating t)
  | Former.Arrow _, [a; b] => functions a b
  | Former.Product _, _ => tuples cs
  | Former.Sum labels, _ => sums (combine (map fst labels) cs)
  | _, _ => fun _ => False
  end.

Lemma keeps_both f g : keeps_types f -> keeps_types g -> keeps_types (fun a => g (f a)).
Proof. intros F G a. now rewrite G. Qed.

Lemma keeps_all : keeps_types (fun a => a).
Proof. easy. Qed.

(** A set of closures that is closed under relabelling. *)
Lemma closures_are_concrete (P : static -> Prop) :
  is_concrete (fun v => is_closure_or_member v /\ forall f, keeps_types f -> P (relabel f v)).
Proof.
  split; [now intros [] []| |easy..]. intros f v F [? H]. split; [now destruct v|].
  intros g G. rewrite relabel_twice. auto using keeps_both.
Qed.

Lemma concrete_same c d : same c d -> is_concrete c -> is_concrete d.
Proof. intros S []. split; intros; rewrite <- ?(S _) in *; eauto. Qed.

Lemma values_are_concrete f cs : is_concrete (values_of f cs).
Proof.
  assert (none : is_concrete (fun _ => False)) by now split.
  assert (bare : forall h, is_concrete (eq (Built h []))).
  { split; try easy; [now intros ? <-|now intros ? ? _ <-|]. intros ? ? ? ? M [= <- <-] _. now invert M. }
  assert (leaves : forall t, is_concrete (scalars t)).
  { split; [now intros ? (? & -> & _)|intros g ? G (a & -> & <-); now exists (g a)| |now intros * _ (? & ? & _)].
    intros x z E (? & [= <-] & <-). now exists z. }
  destruct f as [[]| | |labels| | |]; cbn; trivial.
  - destruct cs as [|a [|b []]]; trivial. eapply concrete_same; [|apply (closures_are_concrete (fun v => forall t x,
      saturated a x -> gives (fun fuel => apply (evaluate fuel) t v x) (saturated b)))]. intros v. unfold functions. intuition.
  - split; [now intros ? (? & -> & _)| |now intros * _ (? & ? & _)|].
    + intros g ? G (vs & -> & parts). eexists. split; [reflexivity|]. induction parts; cbn; auto using saturated_relabel.
    + intros * M (? & [= -> <-] & U) (? & [= <-] & V). exists ws. split; [trivial|]. revert cs U V.
      induction M; intros cs U V; invert U; invert V; eauto using saturated_merge.
  - split; [now intros ? (? & ? & ? & -> & _)| |now intros * _ (? & ? & ? & ? & _)|].
    + intros g ? G (label & x & c & -> & ? & ?). exists label, (relabel g x), c. auto using saturated_relabel.
    + intros * M (label & x & c & [= -> ->] & found & ?) (? & y & d & [= <- ->] & found' & ?).
      rewrite found in found'. injection found' as <-. inversion M as [|? ? w ? ? ? ? rest]. invert rest.
      exists label, w, c. eauto using saturated_merge.
Qed.

Lemma lookup_related {X Y} (R : X -> Y -> Prop) label xs ys : Forall2 R xs ys -> forall labels x,
  lookup label (combine labels xs) = Some x -> exists y, lookup label (combine labels ys) = Some y /\ R x y.
Proof.
  induction 1; intros [|known labels] found; cbn; try easy. destruct String.eqb; [intros [= <-]|]; eauto.
Qed.

Lemma values_more f cs ds v : (Former.binders f = 0 -> Forall2 same cs ds) -> values_of f cs v -> values_of f ds v.
Proof.
  intros S. destruct f as [| | | | | |]; trivial; specialize (S eq_refl); cbn.
  - destruct S as [|a a' ? ? A [|b b' ? ? B []]]; trivial. intros [? H]. split; [trivial|]. intros g t x G X.
    eapply gives_weaken; [apply H|]; eauto using saturated_same, same_sym.
  - intros (vs & -> & parts). exists vs. split; [trivial|]. revert vs parts.
    induction S; intros vs parts; invert parts; eauto using saturated_same.
  - intros (label & x & c & -> & (d & ? & ?)%(lookup_related _ _ _ _ S) & ?). exists label, x, d. eauto using saturated_same.
Qed.

Lemma values_same f cs ds : (Former.binders f = 0 -> Forall2 same cs ds) -> same (values_of f cs) (values_of f ds).
Proof.
  intros S v. split; apply values_more; trivial. intros E%S. induction E; auto using same_sym.
Qed.

Lemma apply_gives a b t f x :
  every (functions a b) f -> saturated a x -> gives (fun fuel => apply (evaluate fuel) t f x) (saturated b).
Proof.
  intros F X. refine (inspect_gives _ _ _ _ _ F). intros u ? [_ H]. specialize (H _ t x keeps_all X).
  rewrite relabel_nothing in H. now destruct u.
Qed.

(** * Types of higher kind *)

(** A kind without its orders. *)
Inductive skeleton := Star | Maps (a b : skeleton).

Fixpoint skeleton_of (k : kind) : skeleton :=
  match k with Proper _ => Star | Operator a b => Maps (skeleton_of a) (skeleton_of b) end.

Fixpoint domain (s : skeleton) : Type := match s with Star => candidate | Maps a b => domain a -> domain b end.

(** A partial equivalence, in place of the axioms of extensionality. *)
Fixpoint alike (s : skeleton) : domain s -> domain s -> Prop :=
  match s with Star => same | Maps a b => fun f g => forall x y, alike a x y -> alike b (f x) (g y) end.

Lemma alike_sym s : forall x y, alike s x y -> alike s y x.
Proof. induction s; cbn; auto using same_sym. Qed.

Lemma alike_trans s : forall x y z, alike s x y -> alike s y z -> alike s x z.
Proof.
  induction s as [|a IHa b IHb]; [exact same_trans|].
  intros f g h A B x y E. apply (IHb _ (g y)); [now apply A|exact (B _ _ (IHa _ _ _ (alike_sym _ _ _ E) E))].
Qed.

Lemma alike_left s x y : alike s x y -> alike s x x.
Proof. eauto using alike_trans, alike_sym. Qed.

Lemma alike_right s x y : alike s x y -> alike s y y.
Proof. eauto using alike_trans, alike_sym. Qed.

(** The one element of a set. It needs no axiom of choice, as each domain ends in [Prop]. *)
Fixpoint the (s : skeleton) : (domain s -> Prop) -> domain s :=
  match s with
  | Star => fun R v => exists c, R c /\ c v
  | Maps a b => fun R x => the b (fun y => exists f, R f /\ y = f x)
  end.

Lemma the_one s : forall (R : domain s -> Prop) x, R x -> (forall y z, R y -> R z -> alike s y z) -> alike s (the s R) x.
Proof.
  induction s as [|a _ b IH]; intros R x own unique.
  - intros v. split; [intros (c & C & ?); now apply (unique _ _ C own)|cbn; eauto].
  - intros y z E. apply (alike_trans _ _ (x y)); [|now apply (unique _ _ own own)]. apply IH; [eauto|].
    intros ? ? (f & F & ->) (g & G & ->). apply (unique _ _ F G), (alike_left _ _ _ E).
Qed.

Definition quantified (f : Former.t) : option kind := match f with Former.Forall k => Some k | _ => None end.

(** The candidate is built as the closed type is, down to the quantifiers. This ties a type variable's
    candidate to the layout that the evaluator finds for it. *)
Inductive built_as : ty -> candidate -> Prop :=
| built_as_node A c f As cs :
    equal [] A (Node f As) -> (quantified f = None -> same (values_of f cs) c) ->
    (Former.binders f = 0 -> Forall2 built_as As cs) -> built_as A c.

Fixpoint mirrors (s : skeleton) : ty -> domain s -> Prop :=
  match s with
  | Star => built_as
  | Maps a b => fun F f => forall A x, alike a x x -> mirrors a A x -> mirrors b (TApp F A) (f x)
  end.

Lemma mirrors_alike s : forall A B x y, mirrors s A x -> equal [] B A -> alike s x y -> mirrors s B y.
Proof.
  induction s as [|a _ b IH]; intros A B x y M E L.
  - destruct M as [? ? f As cs]. apply (built_as_node _ _ f As cs); eauto using equal_trans, same_trans.
  - intros C z Z MC. apply (IH _ _ _ _ (M C z Z MC)); auto using equal_app, equal_refl.
Qed.

Definition polymorphs (k : kind) (instance : domain (skeleton_of k) -> candidate) : candidate := fun v =>
  is_closure_or_member v /\ forall f, keeps_types f ->
  forall t B x, kinded [] B k -> alike _ x x -> mirrors _ B x ->
  gives (fun fuel => apply_to_type (evaluate fuel) t (relabel f v) B) (saturated (instance x)).

Lemma polymorphs_are_concrete k instance : is_concrete (polymorphs k instance).
Proof.
  apply (closures_are_concrete (fun v => forall t B x, kinded [] B k -> alike _ x x -> mirrors _ B x ->
    gives (fun fuel => apply_to_type (evaluate fuel) t v B) (saturated (instance x)))).
Qed.

Lemma polymorphs_same k g h : alike (Maps (skeleton_of k) Star) g h -> same (polymorphs k g) (polymorphs k h).
Proof.
  intros L v. split; intros [? H]; (split; [trivial|]); intros f F t B x K X M;
    apply (gives_weaken _ _ _ (H f F t B x K X M)); intros w; apply saturated_same; [|apply same_sym]; now apply L.
Qed.
