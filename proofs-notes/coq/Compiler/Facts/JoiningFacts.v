(** Joining, inspecting and flattening keep what a value stands for. *)

From Lozenge Require Export Following Standing.

Section InOneCall.
  Variable c : setting.

  Notation means := (stands (whole c) (depth c)).

  (** The core has come to a value in the context [K], and [v] stands for that. *)
  Definition yields (K : tm -> tm) (v : static) (r : registers) (_ : state) (e : tm) : Prop :=
    exists t, e = K t /\ means r v t.

  Lemma just_yields K v t r s : means r v t -> follows c (just v) r s (K t) (yields K).
  Proof. intros. apply follows_just. now exists t. Qed.

  Definition merges tag (b : bool) (u : static) : Prop := forall v r t,
    read r tag = Some (Flag b) -> means r (if b then u else v) t -> readable r (if b then v else u) ->
    computes c (merge tag u v) r (fun w r' => means r' w t).

  Lemma merge_parts tag b us : Forall (merges tag b) us -> forall vs r ts, length us = length vs ->
    read r tag = Some (Flag b) -> Forall2 (means r) (if b then us else vs) ts -> Forall (readable r) (if b then vs else us) ->
    computes c (in_pairs (merge tag) us vs) r (fun ws r' => Forall2 (means r') ws ts).
  Proof.
    induction 1 as [|u us first _ IH]; intros [|v vs] r ts [=] R S others; cbn [in_pairs].
    - apply computes_just. now destruct b.
    - assert (exists t ts', ts = t :: ts' /\ means r (if b then u else v) t /\ readable r (if b then v else u) /\
        Forall2 (means r) (if b then us else vs) ts' /\ Forall (readable r) (if b then vs else us))
        as (t & ts' & -> & ? & ? & ? & rest) by (destruct b; invert S; invert others; eauto 8).
      eapply computes_bind; [eapply first; eassumption|]. cbn beta. intros w r1 G1 ?.
      eapply computes_bind; [apply (IH vs r1 ts'); try still; revert rest; apply Forall_impl; intros; still|].
      cbn beta. intros ws r2 G2 ?. apply computes_just. constructor; still.
  Qed.

  Lemma merge_stands tag b u : merges tag b u.
  Proof.
    induction u as [|x|g us IH| | |? ? ? ?result] using static_induction; intros v r t R S other;
      pose proof (computes_just c _ r (fun w r' => means r' w t) (choice_stands _ _ _ _ _ _ _ _ R S other)) as choice.
    1: { apply computes_just. destruct b; [invert S|trivial]. }
    all: destruct v as [|y|h vs| | |]; try exact choice; try (apply computes_just; now destruct b; [|invert S]); cbn [merge].
    - destruct same_type as [E|]; [|exact choice].
      assert (exists a a', read r x = Some a /\ read r y = Some a' /\ t = term_of_scalar (if b then a else a'))
        as (a & a' & X & Y & ->) by (destruct b; invert S; edestruct other; cbn; eauto).
      eapply computes_bind; [apply (computes_select c tag (Flag b) _ _ [a] [a']); repeat constructor; trivial|].
      + cbn. now rewrite <- (read_type _ _ _ X), <- (read_type _ _ _ Y), E.
      + intros zs r' _ held. apply computes_just. destruct b; invert held; now constructor.
    - destruct same_maker as [<-|]; [|exact choice]. destruct (Nat.eqb_spec (length us) (length vs)); [|exact choice].
      assert (exists ts, t = Form (op_of g) ts [] /\ Forall2 (means r) (if b then us else vs) ts) as (ts & -> & parts)
        by (destruct b; invert S; eauto).
      eapply computes_bind; [apply (merge_parts _ _ _ IH vs r ts); trivial; destruct b; now apply readable_parts in other|].
      intros. now apply computes_just, built_stands.
  Qed.

  Lemma either_yields K tag (b : bool) yes no r s e :
    read r tag = Some (Flag b) -> follows c (if b then yes else no) r s e (yields K) ->
    follows c (either tag yes no) r s e (yields K).
  Proof.
    intros R side. eapply follows_bind; [apply (follows_fork _ _ _ _ _ _ _ _ _ R side)|].
    - intros * (t & _ & S). eauto using stands_readable.
    - intros * (t & -> & S) M. exists t. split; [trivial|]. now apply (stands_moves _ (depth c) _ _ r0).
    - intros [[flag u] v] r' s' e' _ (R' & (t & -> & S) & other).
      eapply follows_weaken; [apply (merge_stands _ _ _ _ _ _ R' S other)|]. intros * _ (_ & -> & ?). now exists t.
  Qed.

  Lemma inspect_yields K next r s e t :
    (forall u, means r u t -> follows c (next u) r s e (yields K)) ->
    forall v, means r v t -> follows c (inspect v next) r s e (yields K).
  Proof. intros each. induction v; intros S; try (now apply each); invert S; eapply either_yields; cbn; eauto. Qed.

  Lemma inspect_all_yields K r s e vs ts : Forall2 (means r) vs ts -> forall next,
    (forall us, Forall2 (means r) us ts -> follows c (next us) r s e (yields K)) ->
    follows c (inspect_all vs next) r s e (yields K).
  Proof. induction 1; intros next each; cbn; [auto|]. eapply inspect_yields; eauto. Qed.

  (** * Flattening *)

  Definition flattened (L : layout) (v : static) (r : registers) (atoms : list atom) (r' : registers) : Prop :=
    exists xs, hold r' atoms xs /\ map scalar_type_of xs = scalars_of L /\ forall t, means r v t -> encodes L xs t.

  Definition flattens (L : layout) (each : static -> generator (list atom)) : Prop :=
    forall v r, readable r v -> computes c (each v) r (flattened L v r).

  Lemma across_flattens L each : flattens L each -> flattens L (across (scalars_of L) each).
  Proof.
    intros own v. induction v as [| | |tag a IHa b IHb| |]; intros r R; try now apply own.
    - apply computes_just. eexists. split; [apply hold_literals|]. split; [apply types_of_blanks|easy].
    - apply readable_choice in R as ([x R] & Ra & Rb). cbn [across].
      apply (computes_bind _ _ _ _ _ _ (IHa _ Ra)). intros us r1 G1 (xs & X & Ex & of_a).
      eapply computes_bind; [apply IHb; still|]. intros vs r2 G2 (ys & Y & Ey & of_b).
      eapply computes_weaken; [apply (computes_select c tag x _ _ xs ys); still || congruence|].
      intros ws r3 _ W. eexists. split; [exact W|]. split; [now destruct is_set|].
      intros t S. inversion S as [| |? ? ? ? R'|? ? ? ? R'| |]; subst; rewrite R in R'; injection R' as ->;
        [now apply of_a|apply of_b; still].
  Qed.

  Lemma flatten_parts Ls : Forall (fun L => flattens L (flatten L)) Ls -> forall vs r, Forall (readable r) vs ->
    computes c (in_pairs flatten Ls vs) r (fun atoms r' => exists xs, hold r' (concat atoms) xs /\
      map scalar_type_of xs = flat_map scalars_of Ls /\ forall ts, Forall2 (means r) vs ts -> encode_all Ls xs ts).
  Proof.
    induction 1 as [|L Ls first _ IH]; intros [|v vs] r R; try apply computes_refuse; cbn [in_pairs].
    - apply computes_just. exists []. repeat split; [constructor|]. inversion 1. constructor.
    - inversion_clear R as [|? ? Rv Rs]. apply (computes_bind _ _ _ _ _ _ (first _ _ Rv)). intros a r1 G1 (xs & X & Ex & one).
      eapply computes_bind; [apply IH; revert Rs; apply Forall_impl; intros; still|]. intros b r2 G2 (ys & Y & Ey & others).
      apply computes_just. exists (xs ++ ys). split; [apply hold_app; still|]. split; [cbn; now rewrite map_app, Ex, Ey|].
      inversion 1. constructor; [auto|apply others; still].
  Qed.

  Lemma flatten_flattens L : flattens L (flatten L).
  Proof.
    induction L as [t|h Ls IH|A B IHA IHB|] using layout_induction; cbn [flatten]; apply across_flattens; intros v r R.
    - destruct v as [|a| | | |]; try apply computes_refuse. destruct same_type as [<-|]; [|apply computes_refuse].
      destruct (R a) as [x X]; [now left|]. rewrite (read_type _ _ _ X). apply computes_just. exists [x].
      repeat split; [now repeat constructor|]. inversion 1. replace x0 with x by congruence. constructor.
    - destruct v as [| |g vs| | |]; try apply computes_refuse. cbn [is_of]. destruct same_maker as [<-|]; [|apply computes_refuse].
      apply readable_parts in R. apply (computes_bind _ _ _ _ _ _ (flatten_parts _ IH _ _ R)).
      intros atoms r' _ (xs & ? & ? & ?). apply computes_just. exists xs. repeat split; trivial. inversion 1. auto using encodes.
    - destruct is_of; (eapply computes_bind; [now apply IHA || now apply IHB|]); intros atoms r' _ (xs & X & E & own);
        apply computes_just; eexists.
      + split; [constructor; [reflexivity|apply hold_app; [exact X|apply hold_literals]]|].
        split; [cbn; now rewrite map_app, E, types_of_blanks|auto using encodes_first, types_of_blanks].
      + split; [constructor; [reflexivity|apply hold_app; [apply hold_literals|exact X]]|].
        split; [cbn; now rewrite map_app, E, types_of_blanks|auto using encodes_other, types_of_blanks].
    - apply computes_refuse.
  Qed.

  Lemma flatten_encodes L v t r : means r v t ->
    computes c (flatten L v) r (fun atoms r' => exists xs, hold r' atoms xs /\ encodes L xs t).
  Proof.
    intros S. eapply computes_weaken; [apply flatten_flattens; eauto using stands_readable|].
    intros atoms r' _ (xs & ? & _ & ?). eauto.
  Qed.
End InOneCall.
