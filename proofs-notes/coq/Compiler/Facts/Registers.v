(** The variables of one call. Each is assigned once, so what has been read stays readable. *)

From Lozenge Require Export StaticFacts.

Definition hold (r : registers) : list atom -> list scalar -> Prop := Forall2 (fun a x => read r a = Some x).

Definition grows (r r' : registers) : Prop := forall a x, read r a = Some x -> read r' a = Some x.

Definition below (limit : N) (r : registers) : Prop :=
  forall name t, (limit <= name)%N -> read r (Register (name, t)) = None.

(** The variables from [first] on have these values. *)
Fixpoint loaded (r : registers) (first : N) (xs : list scalar) : Prop :=
  match xs with
  | [] => True
  | x :: xs => read r (Register (first, scalar_type_of x)) = Some x /\ loaded r (N.succ first) xs
  end.

Lemma grows_refl r : grows r r.
Proof. now intros ?. Qed.

Lemma grows_trans r1 r2 r3 : grows r1 r2 -> grows r2 r3 -> grows r1 r3.
Proof. unfold grows. auto. Qed.

Lemma below_more a b r : below a r -> (a <= b)%N -> below b r.
Proof. intros B ? ? ? ?. apply B. lia. Qed.

Lemma below_empty limit : below limit (PositiveMap.empty _).
Proof. intros name t _. cbn. now rewrite PositiveMap.gempty. Qed.

Lemma read_type r a x : read r a = Some x -> atom_type a = scalar_type_of x.
Proof.
  destruct a as [[name t]|]; cbn; [|congruence].
  destruct PositiveMap.find; [destruct same_type|]; congruence.
Qed.

Lemma hold_types r atoms xs : hold r atoms xs -> map atom_type atoms = map scalar_type_of xs.
Proof. induction 1; cbn; f_equal; eauto using read_type. Qed.

Lemma hold_width r atoms xs : hold r atoms xs -> width atoms = width xs.
Proof. intros L%Forall2_length. unfold width. now rewrite L. Qed.

Lemma hold_read_all r atoms xs : hold r atoms xs -> read_all r atoms = Some xs.
Proof. induction 1 as [|? ? ? ? R _ IH]; cbn [read_all]; now rewrite ?R, ?IH. Qed.

Lemma hold_literals r xs : hold r (map Literal xs) xs.
Proof. induction xs; now constructor. Qed.

Lemma hold_app r a b xs ys : hold r a xs -> hold r b ys -> hold r (a ++ b) (xs ++ ys).
Proof. apply Forall2_app. Qed.

Lemma hold_grows r r' atoms xs : hold r atoms xs -> grows r r' -> hold r' atoms xs.
Proof. intros H G. induction H; constructor; auto. Qed.

Lemma loaded_hold r xs : forall first,
  loaded r first xs -> hold r (map Register (numbered first (map scalar_type_of xs))) xs.
Proof. induction xs as [|x xs IH]; intros first L; constructor; [|apply IH]; apply L. Qed.

Lemma loaded_app r xs ys : forall first,
  loaded r first (xs ++ ys) -> loaded r first xs /\ loaded r (first + width xs) ys.
Proof.
  induction xs as [|x xs IH]; intros first; cbn [loaded app]; [now rewrite N.add_0_r|].
  intros [? [? ?]%IH]. now rewrite width_cons, <- N.add_succ_comm.
Qed.

Lemma loaded_received r r' passed xs : hold r passed xs -> forall first, loaded r' first xs ->
  forall a x, In a passed -> read r a = Some x -> read r' (received passed first a) = Some x.
Proof.
  induction 1 as [|b y ? ? R _ IH]; intros first L a x I Ra; [easy|]. destruct L as [here rest]. cbn [received].
  destruct same_atom as [->|]; [|destruct I; [congruence|eauto]].
  rewrite (read_type _ _ _ R). congruence.
Qed.

Lemma read_added r name x other t :
  read (PositiveMap.add (N.succ_pos name) x r) (Register (other, t)) =
  if N.eq_dec other name then if same_type (scalar_type_of x) t then Some x else None
  else read r (Register (other, t)).
Proof.
  cbn [read]. destruct N.eq_dec as [->|differ]; [now rewrite PositiveMap.gss|]. rewrite PositiveMap.gso; [trivial|].
  intros E. apply differ. now rewrite <- (N.pos_pred_succ other), E, N.pos_pred_succ.
Qed.

Lemma assign_fresh xs : forall first r, below first r -> exists r',
  assign (numbered first (map scalar_type_of xs)) xs r = Some r' /\
  grows r r' /\ below (width xs + first) r' /\ loaded r' first xs.
Proof.
  induction xs as [|x xs IH]; intros first r B; [now exists r|]. cbn [map numbered assign loaded].
  destruct same_type; [|easy]. destruct (IH (N.succ first) (PositiveMap.add (N.succ_pos first) x r)) as (r' & A & G & B' & L).
  - intros name t ?. rewrite read_added. destruct N.eq_dec; [|apply B]; lia.
  - exists r'. rewrite width_cons, N.add_succ_comm. repeat split; trivial.
    + intros [[name t]|] y R; apply G; [|trivial]. rewrite read_added. destruct N.eq_dec; [|trivial].
      rewrite B in R; [easy|lia].
    + apply G. rewrite read_added. destruct N.eq_dec; [now destruct same_type|easy].
Qed.

(** Even the leaves of a side that was not taken have values. *)
Definition readable (r : registers) (v : static) : Prop := forall a, In a (leaves v) -> exists x, read r a = Some x.

Lemma readable_grows r r' v : readable r v -> grows r r' -> readable r' v.
Proof. intros R G a [x ?]%R. eauto. Qed.

Lemma hold_some r atoms : (forall a, In a atoms -> exists x, read r a = Some x) -> exists xs, hold r atoms xs.
Proof. apply Forall2_choice. Qed.

Lemma hold_each r atoms xs : hold r atoms xs -> forall a, In a atoms -> exists x, read r a = Some x.
Proof. induction 1; intros ? []; subst; eauto. Qed.

Lemma readable_choice r tag a b :
  readable r (Choice tag a b) <-> (exists x, read r tag = Some x) /\ readable r a /\ readable r b.
Proof.
  unfold readable. cbn [leaves]. split; [auto 7 with datatypes|].
  intros (? & ? & ?) ? [<-|[|]%in_app_or]; auto.
Qed.

Lemma readable_parts r h vs : readable r (Built h vs) <-> Forall (readable r) vs.
Proof.
  rewrite Forall_forall. unfold readable. cbn [leaves]. setoid_rewrite in_flat_map.
  split; [eauto|]. intros ? ? (? & ? & ?). eauto.
Qed.

Lemma loaded_readable r passed : forall xs first, loaded r first xs ->
  map scalar_type_of xs = map atom_type passed ->
  forall a, In a passed -> exists x, read r (received passed first a) = Some x.
Proof.
  induction passed as [|b passed IH]; intros [|x xs] first L E a I; try easy.
  injection E as E Es. destruct L as [here rest]. cbn [received].
  destruct same_atom as [->|]; [rewrite <- E; eauto|destruct I; [congruence|eauto]].
Qed.
