(** A type has the kind that the checker finds for it. *)

From Lozenge Require Export WrittenTypes HoldingFacts.

Lemma is_subkind_sound k : forall upwards k',
  is_subkind_towards upwards k k' = true -> if upwards then subkind k k' else subkind k' k.
Proof.
  induction k as [i|k1 IH1 k2 IH2]; intros upwards [j|k1' k2']; try easy; cbn.
  - destruct upwards; intros L%Nat.leb_le; now constructor.
  - intros [S1%IH1 S2%IH2]%andb_prop. destruct upwards; now constructor.
Qed.

Lemma capacity_fits_allowed h : capacity_fits h = true -> capacity_is_allowed h.
Proof. destruct h; trivial; try easy; now intros [?%Z.leb_le ?%Z.leb_le]%andb_prop. Qed.

Definition well_kinded (T : type_scope) (found : answer (ty * kind)) : Prop :=
  forall A k, found = Found (A, k) -> kinded (types_of T) A k.

Lemma named_type_kinded T x : well_kinded T (named_type T x).
Proof.
  unfold named_type. intros A k H. retrace; [|apply K_Base].
  edestruct find_type_entry as (i & y & alias & -> & N%entry_declared); eauto using K_Var.
Qed.

Lemma chosen_member_exists xs x i : chosen_member xs x = Found i -> i < length xs.
Proof.
  unfold chosen_member. destruct find_type as [[n k]|] eqn:H; [intros [= ->]|easy].
  edestruct find_type_entry as (j & y & alias & -> & N); [eassumption|].
  unfold with_members in N. rewrite app_nil_r in N. apply nth_error_map_some in N as (? & N & _).
  apply nth_error_Some. cbn. congruence.
Qed.

Lemma within_kinded T k found A : within k found = Found A -> well_kinded T found -> kinded (types_of T) A k.
Proof.
  unfold within. intros H K. retrace. eapply K_Sub; [now apply K|now apply (is_subkind_sound _ true)].
Qed.

Lemma proper_kinded T found A i :
  proper found = Found (A, i) -> well_kinded T found -> kinded (types_of T) A (Proper i).
Proof. unfold proper. intros H K. retrace. now apply K. Qed.

Lemma fields_order_not_second orders : fields_order orders <> Order2.
Proof. unfold fields_order. now destruct forallb. Qed.

Lemma fields_order_greatest orders i : In i orders -> level i <= level (fields_order orders).
Proof.
  unfold fields_order. intros I. destruct forallb eqn:F; [|destruct i; cbn; lia].
  rewrite forallb_forall in F. now apply F, Nat.eqb_eq in I as ->.
Qed.

Lemma fields_kinded {X} T (found : X -> answer (ty * kind)) xs parts :
  each (fun x => proper (found x)) xs = Found parts -> Forall (fun x => well_kinded T (found x)) xs ->
  forall A, In A (map fst parts) -> kinded (types_of T) A (Proper (fields_order (map snd parts))).
Proof.
  rewrite Forall_forall. intros H K ? ([A i] & <- & I)%in_map_iff.
  destruct (each_result _ _ _ _ H I) as (x & Ix & P). eapply K_Sub; [eauto using proper_kinded|].
  apply S_Order, fields_order_greatest, (in_map snd _ _ I).
Qed.

Lemma least_kind_sound fuel : forall written T required, well_kinded T (least_kind fuel T required written).
Proof.
  fix IH 1. intros [x|m A B|fields|alternatives|x k A|x k A|F A|h A|state A|members chosen] T required C k' H;
    cbn [least_kind] in H; unfold with_fields in H.
  - revert H. apply named_type_kinded.
  - assert (IHA := IH A). assert (IHB := IH B). clear IH. retrace.
    eapply K_Arrow; [eauto using proper_kinded..|]. now destruct o, o0.
  - assert (Forall (fun f => well_kinded T (least_kind fuel T None (snd f))) fields).
    { clear H. induction fields as [|[m A]]; constructor; [apply IH|trivial]. }
    clear IH. retrace. apply K_Product; rewrite ?map_length;
      eauto using each_length, fields_order_not_second.
    eapply (fields_kinded T (fun f => least_kind fuel T None (snd f))); eassumption.
  - assert (Forall (fun a => well_kinded T (least_kind fuel T None (snd (snd a)))) alternatives).
    { clear H. induction alternatives as [|[label [m A]]]; constructor; [apply IH|trivial]. }
    clear IH. retrace. apply K_Sum; rewrite ?map_length, ?map_map;
      eauto using each_length, fields_order_not_second, distinct_no_duplicates.
    eapply (fields_kinded T (fun a => least_kind fuel T None (snd (snd a)))); eassumption.
  - specialize (IH A). retrace. eapply K_Forall, (within_kinded (TypeEntry x k None :: T)); eauto.
  - specialize (IH A). apply and_then_found in H as (k1 & _ & ([A' k2] & K%IH & [= <- <-])%and_then_found).
    now apply K_Abs.
  - assert (IHF := IH F). specialize (IH A). retrace. eapply K_App; [eapply IHF|]; eauto using within_kinded.
  - specialize (IH A). retrace. apply K_Held; eauto using capacity_fits_allowed, within_kinded.
  - assert (IHS := IH state). specialize (IH A). retrace. apply K_Lazy; eauto using within_kinded.
  - assert (K : forall T, Forall (fun member => well_kinded T (least_kind fuel T None (snd member))) members).
    { clear H. intros T'. induction members as [|[x A]]; constructor; [apply IH|trivial]. }
    clear IH. retrace. apply K_Rec; rewrite <- ?types_with_members;
      eauto using chosen_member_exists, check_sized_sound.
    + rewrite map_length. symmetry. eauto using each_length.
    + intros A I. edestruct @each_result as (member & Im & W); [eassumption..|].
      apply (within_kinded _ _ _ _ W). clear W. revert member Im. apply Forall_forall, K.
Qed.

Lemma type_of_kind_sound fuel T k written A :
  type_of_kind fuel T k written = Found A -> kinded (types_of T) A k.
Proof. intros H. eapply within_kinded; [exact H|apply least_kind_sound]. Qed.
