(** Whatever the checker accepts has a derivation in which every type has a kind. *)

From Lozenge Require Export Sound KindedTyping.
From Lozenge Require Import KindFacts FormFacts ArenaSignatureFacts.

Local Ltac one_by_one :=
  repeat match goal with H : Forall _ (_ :: _) |- _ => invert H | H : Forall _ [] |- _ => clear H end; cbn [fst snd] in *.

(** Leaves what [assemble_kinded] asks for. *)
Local Ltac assembling :=
  eapply assemble_kinded; [eassumption..|]; intros covers operands bodies; one_by_one; cbn [map]; try unfold field_of; cbn [fst snd].

Local Ltac all_four := split; [|split; [|split]]; repeat apply Forall_cons; try apply Forall_nil; cbn [snd]; eauto with kinds.

Lemma variable_kinds E x : kinds_in E (variable x).
Proof.
  unfold variable. intros expected e H [_ all] _ _. retrace.
  edestruct find_term_entry as (i & B & -> & -> & N); [eassumption|]. apply (kinded_variable _ _ _ m); [exact N|].
  rewrite Forall_forall in all. exact (all _ (nth_error_In _ _ N)).
Qed.

Lemma literal_kinds E c : kinds_in E (literal c).
Proof. unfold literal. intros expected e H R W C. retrace; assembling; all_four; now apply T_Const; constructor. Qed.

Lemma function_kinds fuel E x annotation b : keeps_kinds b -> kinds_in E (function fuel x annotation b).
Proof.
  intros F expected e ([[m A] result] & P & ([b' B] & body & H)%and_then_found)%and_then_found R W C.
  assert (is_proper (types (context_of E)) A /\ wants E result) as [].
  { apply and_then_found in P as (shape & found & P). pose proof (expected_shape_wanted _ _ _ _ found R W) as W'. clear - P W'.
    retrace; try discriminate; try (pose proof (node_parts _ _ _ _ (W' _ eq_refl)) as parts; cbn in parts; one_by_one);
      split; auto with kinds; eapply type_of_kind_sound; eassumption. }
  assembling. apply check_body_kinded in body as (? & ? & ->); cbn [map snd]; auto. all_four; auto using arrow_is_proper, T_Abs.
Qed.

Lemma application_kinds fuel E f a : keeps_kinds f -> keeps_kinds a -> kinds_in E (application fuel f a).
Proof.
  intros [_ Ff] [Sa Fa] expected e (f' & inferred & H)%and_then_found R W C. destruct (type f') eqn:shape; retrace. assembling.
  apply infer_shape_kinded in inferred; trivial. pose proof (kinded_is_proper _ _ inferred) as parts. rewrite shape in *.
  apply node_parts in parts. one_by_one. all_four; [eapply Fa; eauto with kinds|]. erewrite (checked a) by eassumption. apply T_App.
Qed.

Lemma type_function_kinds fuel E x k b : keeps_kinds b -> kinds_in E (type_function fuel x k b).
Proof.
  intros [_ F] expected e ([k' A] & P & (b' & body & H)%and_then_found)%and_then_found R W C. assembling.
  assert (T : is_kinded (context_of (with_type x k' None E)) b'); cycle 1.
  - all_four; [apply K_Forall, (kinded_is_proper _ _ T)|apply T_TypeAbs].
  - apply (F _ _ _ body); [now apply regular_with_type| |trivial]. apply and_then_found in P as (shape & found & P).
    pose proof (expected_shape_wanted _ _ _ _ found R W) as W'. clear - P W'.
    retrace; try discriminate; try apply wants_none; apply wants_some, (node_parts _ _ _ _ (W' _ eq_refl)); now left.
Qed.

Lemma type_application_kinds fuel E f B : keeps_kinds f -> kinds_in E (type_application fuel f B).
Proof.
  intros [_ F] expected e (f' & inferred & H)%and_then_found R W C. destruct (type f') eqn:shape; retrace. assembling.
  apply infer_shape_kinded in inferred; trivial. pose proof (kinded_is_proper _ _ inferred) as parts. rewrite shape in *.
  match goal with K : resolve _ _ _ _ = _ |- _ => apply type_of_kind_sound in K end.
  all_four; [|now apply T_TypeApp]. eapply kinded_instantiate; [apply (node_parts _ _ _ _ parts); now left|trivial].
Qed.

Lemma tuple_kinds fuel E parts : Forall (kinds_in E) parts -> kinds_in E (tuple fuel parts).
Proof.
  intros F expected e (shape & wanted & (es & fields & H)%and_then_found)%and_then_found R W C.
  apply expected_shape_wanted in wanted; trivial. eapply assemble_kinded; [eassumption..|]. intros _ covers _. clear H.
  assert (all : operands_kinded (context_of E) es).
  { retrace; [eapply check_operands_kinded; eauto; apply combined_are_proper, (node_parts _ _ _ _ (wanted _ eq_refl))|].
    rewrite Forall_forall in *. intros o I. destruct (each_result _ _ _ _ fields I) as (part & Ip & H).
    apply and_then_found in H as (e' & H & [= <-]). exact (F _ Ip _ _ H R wanted (covers _ I)). }
  all_four; [|apply T_Tuple]. apply product_is_proper, Forall_map. revert all. apply Forall_impl. intros o. apply kinded_is_proper.
Qed.

Lemma labelled_kinds fuel E label payload : keeps_kinds payload -> kinds_in E (labelled fuel label payload).
Proof.
  unfold labelled, alternative, required_shape. intros [S F] expected e H R W C. retrace; [|easy]. assembling.
  edestruct as_sum_proper as [? fields]; [eassumption|eapply head_form_kinded; eauto|].
  match goal with L : lookup _ _ = _ |- _ => specialize (fields _ _ L) end.
  all_four; [eapply F; eauto with kinds|]. erewrite (checked payload) by eassumption. now apply T_Inject.
Qed.

Lemma conditional_kinds E c yes no : keeps_kinds c -> keeps_kinds yes -> keeps_kinds no -> kinds_in E (conditional c yes no).
Proof.
  unfold conditional. intros [S F] Fy Fn expected e H R W C. retrace. assembling.
  edestruct check_arms_kinded as (? & ? & ->); [eassumption|now repeat (apply Forall_cons; [split; [|constructor]|])|trivial..|].
  all_four; [eapply F; eauto with kinds|]. erewrite (checked c) by eassumption. apply T_If.
Qed.

Lemma bind_arms_fine E m alternatives rest written :
  Forall (fun a => keeps_kinds (snd a)) written -> (forall e, rest = Some e -> keeps_kinds e) ->
  (forall label f, lookup label alternatives = Some f -> is_proper (types (context_of E)) (snd f)) ->
  forall bound, bind_arms m alternatives written rest = Found bound -> Forall (arm_is_fine E) bound.
Proof.
  intros all last fields. induction all as [|[[label x] e] written]; cbn [bind_arms]; unfold alternative; intros bound found; retrace.
  - destruct rest; constructor; [split; cbn|]; auto.
  - constructor; [split; [trivial|constructor]|]; cbn; eauto.
Qed.

Lemma cases_kinds fuel E m scrutinee written rest :
  keeps_kinds scrutinee -> Forall (fun a => keeps_kinds (snd a)) written -> (forall e, rest = Some e -> keeps_kinds e) ->
  kinds_in E (cases fuel m scrutinee written rest).
Proof.
  unfold cases. intros [_ F] Fs last expected e (s & inferred & H)%and_then_found R W C. retrace. assembling.
  edestruct conform_kinded as (same & shape & conforms); [eassumption|]. apply infer_shape_kinded in inferred; [|trivial..|congruence].
  edestruct as_sum_proper; [eassumption|exact (kinded_is_proper _ _ inferred)|].
  edestruct bind_arms_sound as (_ & L & A); [| | |eassumption|];
    [revert Fs; apply Forall_impl; now intros ? []|now intros ? []%last|now apply distinct_no_duplicates|].
  edestruct check_arms_kinded as (? & ? & ->); [eassumption|eapply bind_arms_fine; eassumption|trivial..|].
  all_four. rewrite shape. apply T_Case; [trivial|]. rewrite !map_length. intros count. destruct rest; [unfold arm in *; lia|].
  intros ? (a & <- & I)%in_map_iff. apply among_in. revert a I. now apply forallb_forall.
Qed.

Lemma let_name_kinds E m x value b : keeps_kinds value -> keeps_kinds b -> kinds_in E (let_name m x value b).
Proof.
  intros [_ F] Fb expected e (v & V & ([b' B] & body & H)%and_then_found)%and_then_found R W C. assembling.
  pose proof (F _ _ _ V R (wants_none _) ltac:(assumption)).
  apply check_body_kinded in body as (? & ? & ->); cbn [map snd]; auto with kinds. all_four. apply T_Let. repeat constructor. now apply kinded_is_proper.
Qed.

Lemma let_tuple_kinds fuel E m xs value b : keeps_kinds value -> keeps_kinds b -> kinds_in E (let_tuple fuel m xs value b).
Proof.
  intros [_ F] Fb expected e (s & inferred & H)%and_then_found R W C. destruct (type s) eqn:form; cbn zeta in H; retrace. assembling.
  edestruct conform_kinded as (same & shape & conforms); [eassumption|]. apply infer_shape_kinded in inferred; [|trivial..|congruence].
  pose proof (kinded_is_proper _ _ inferred) as K. rewrite form in K. apply node_parts in K as [_ K%(combined_are_proper _ fields)].
  match goal with body : check_body _ _ _ _ = _ |- _ => apply check_body_kinded in body as (? & ? & ->); trivial end;
    rewrite second_of_combine by (rewrite map_length; now apply Nat.eqb_eq); [|now apply Forall_map].
  all_four; [auto using product_is_proper|]. rewrite shape. apply T_LetTuple.
Qed.

Lemma let_rec_kinds fuel E written b :
  Forall (fun f => keeps_kinds (snd f)) written -> keeps_kinds b -> kinds_in E (let_rec fuel written b).
Proof.
  unfold let_rec. intros Fs F expected e H R W C. destruct names_differ; [|easy].
  apply and_then_found in H as (group & resolving & (made & all & ([b' B] & body & H)%and_then_found)%and_then_found).
  assert (resolved : forall f, In f group -> keeps_kinds (snd f) /\ kinded (types (context_of E)) (snd (fst f)) Type2).
  { intros f I. destruct (each_result _ _ _ _ resolving I) as ([[x A'] part] & Iw & (A & K & [= <-])%and_then_found).
    rewrite Forall_forall in Fs. split; [exact (Fs _ Iw)|exact (type_of_kind_sound _ _ _ _ _ K)]. }
  set (xs := map (fun f => (fst (fst f), (Many, snd (fst f)))) group) in *.
  assert (names : fields_are_proper (types (context_of E)) (map snd xs))
    by (apply Forall_map, Forall_map, Forall_forall; now intros f [_ ?%any_order]%resolved).
  assembling. apply check_body_kinded in body as (? & ? & ->); trivial. all_four.
  - eapply check_bodies_kinded; [trivial| |exact all|trivial]. apply Forall_forall. now intros f [? ?%any_order]%resolved.
  - apply check_bodies_sound in all as [_ ->]; [|apply Forall_forall; now intros f [[]]%resolved].
    cbn [fst]. unfold xs. rewrite map_map. cbn [snd].
    rewrite <- (map_map (fun f => snd (fst f)) (pair Many)), <- (map_map (fun f => snd (fst f)) (Demand _ _)).
    apply T_LetRec. now intros ? (f & <- & I%resolved)%in_map_iff.
Qed.

Lemma let_type_kinds fuel E x annotation A b : (forall E, kinds_in E b) -> kinds_in E (let_type fuel x annotation A b).
Proof.
  intros F expected e ([A' k] & found & (b' & body & H)%and_then_found)%and_then_found R W C.
  assert (K : kinded (types (context_of E)) A' k)
    by (clear H; retrace; [eapply type_of_kind_sound|eapply least_kind_sound]; eassumption).
  assembling. assert (T : is_kinded (context_of (with_type x k (Some A') E)) b'); cycle 1.
  - all_four; [|now apply T_LetType].
    apply (kinded_subst _ _ _ _ _ (instantiates_one _ _ _ _ K (or_intror eq_refl)) (kinded_is_proper _ _ T)).
  - apply (F _ _ _ body); [apply regular_with_type; congruence| |trivial].
    destruct expected; [apply wants_some, kinded_shift|]; auto with kinds.
Qed.

Lemma let_recursive_types_kinds fuel members b : keeps_kinds b -> forall E, kinds_in E (let_recursive_types fuel members b).
Proof. unfold let_recursive_types. intros [_ F]. induction (map fst members); intros E; [apply F|now apply let_type_kinds]. Qed.

Definition is_primitive_or_left_out (found : answer signature) : Prop := forall op parameters B,
  found = Found (Signature op parameters B) -> is_covered op = true -> exists p, op = Op.Prim p.

Lemma primitive_kinds fuel E c signature_at parts :
  (forall known, is_rule (types (context_of E)) (signature_at known)) ->
  (forall known, is_primitive_or_left_out (signature_at known)) ->
  Forall (sound_in E) parts -> Forall (kinds_in E) parts -> kinds_in E (primitive fuel c signature_at parts).
Proof.
  intros rules only S F expected e ([known parts'] & clue & H)%and_then_found R W C. retrace. assembling.
  edestruct rules as [_ row]; [eassumption|]. edestruct only as [p is_prim]; [eassumption..|].
  edestruct check_operands_sound as [_ same]; [eapply follow_clue_sound; eassumption|eassumption|].
  assert (fields_are_proper (types (context_of E)) parameters /\ is_proper (types (context_of E)) result) as [].
  { clear - row is_prim. destruct row; try discriminate; [subst; easy|].
    match goal with T : takes _ _ _ |- _ => destruct T end; split; try apply product_is_proper; repeat apply Forall_cons; try apply Forall_nil; apply base_is_proper. }
  all_four; [|now rewrite <- same in row]. eapply (check_operands_kinded _ parts'); try eassumption. clear - clue F.
  unfold follow_clue in clue. retrace; trivial; invert F; (constructor; [|trivial]); apply concluding_kinds;
    intros ? ? [= <-] ? _ ?; eapply infer_shape_kinded; eassumption.
Qed.

Local Ltac signatures := intros known op parameters B H; repeat (autounfold with signatures in H; retrace); easy || eauto.

Create HintDb signatures.
#[local] Hint Unfold prim_signature table_signature in_place_signature holder_signature recursive_signature dia_signature
  full_array_signature wrong_holder arena_signature held_signature shared_signature lazy_signature mutable_signature if_scoped : signatures.

Lemma elaborate_kinds fuel : forall source, keeps_kinds (elaborate fuel source).
Proof.
  assert (all_sound : forall E es, Forall (sound_in E) (map (elaborate fuel) es))
    by (intros; apply Forall_map, Forall_forall; intros; apply elaborate_sound).
  fix IH 1. intros source. split; [apply elaborate_sound|]. intros E.
  destruct source as [| |element cs| | | | |es| | |m e arms rest|m xs e b|members b| | |p es|p es|p es| |];
    apply concluding_kinds.
  - apply variable_kinds.
  - apply literal_kinds.
  - apply primitive_kinds; [intros _; apply table_signature_sound|signatures|..]; apply Forall_map, Forall_forall; intros;
      [apply concluding_sound, literal_derives|apply concluding_kinds, literal_kinds].
  - apply function_kinds, IH.
  - apply application_kinds; apply IH.
  - apply type_function_kinds, IH.
  - apply type_application_kinds, IH.
  - apply tuple_kinds. induction es; constructor; [apply IH|trivial].
  - apply labelled_kinds, IH.
  - apply conditional_kinds; apply IH.
  - apply cases_kinds.
    + apply IH.
    + induction arms as [|[? arm]]; constructor; [apply IH|trivial].
    + destruct rest as [arm|]; [|easy]. specialize (IH arm). now intros ? [= <-].
  - destruct xs as [|x [|]]; (apply let_name_kinds || apply let_tuple_kinds); apply IH.
  - apply let_rec_kinds; [|apply IH]. induction members as [|[? member]]; constructor; [apply IH|trivial].
  - apply let_type_kinds, IH.
  - apply let_recursive_types_kinds, IH.
  - apply primitive_kinds; [apply prim_signature_sound|clear; signatures|trivial|]. induction es; constructor; [apply IH|trivial].
  - apply primitive_kinds; [apply in_place_signature_sound|clear; signatures|trivial|]. induction es; constructor; [apply IH|trivial].
  - apply (primitive_kinds fuel E); [apply arena_signature_sound|clear; signatures|trivial|]. induction es; constructor; [apply IH|trivial].
  - intros [A|] e H R W C; [|easy]. assembling. all_four. apply T_Error.
  - intros expected e (A' & K%type_of_kind_sound & H)%and_then_found R _. apply (proj2 (IH source) _ _ _ H R). auto with kinds.
Qed.

Theorem check_kinds fuel source e : check fuel source = Accepted e -> covered e = true -> kinded_program e.
Proof.
  unfold check. destruct elaborate_program eqn:H; [|easy..]. intros [= <-].
  apply and_then_found in H as (found & H & (U & _ & [= <-])%and_then_found). intros C. unfold kinded_program.
  rewrite <- (checked _ _ _ _ H (elaborate_sound _ _)). apply (proj2 (elaborate_kinds _ _) _ _ _ H); [|auto using arrow_is_proper with kinds|trivial].
  split; [now intros []|constructor].
Qed.
