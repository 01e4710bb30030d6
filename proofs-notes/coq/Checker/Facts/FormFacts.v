(** Each form is derivable if its parts are sound: one lemma for each rule of spec/typing.md. *)

From Lozenge Require Export PartFacts.

#[local] Hint Resolve sound_derivable infer_shape_sound : core.
#[local] Hint Extern 1 (derives _ _) => match goal with S : sound _ |- _ => apply S end : core.

(** Leaves the premise about [rule], and whatever is not plain about the parts. *)
Ltac assembled :=
  eapply assemble_sound;
  [ eassumption | trivial | repeat constructor; cbn [snd]; eauto | repeat constructor; eauto
  | cbn [map]; try unfold field_of; cbn [fst snd] ].

Lemma variable_derives E x : derives E (variable x).
Proof.
  unfold variable. intros expected e H. retrace.
  edestruct find_term_entry as (i & B & -> & -> & N); [eassumption|].
  apply (T_Var _ _ m); [exact N|]. intros ->. now left.
Qed.

Lemma literal_derives E c : derives E (literal c).
Proof. unfold literal. intros expected e H. retrace; assembled; now apply T_Const; constructor. Qed.

Lemma function_derives fuel E x annotation b : sound b -> derives E (function fuel x annotation b).
Proof.
  unfold function. intros S expected e H. retrace.
  edestruct check_body_sound as (D & asked & _); [eassumption..|]. assembled. rewrite asked. apply T_Abs.
Qed.

Lemma application_derives fuel E f a : sound f -> sound a -> derives E (application fuel f a).
Proof.
  unfold application. intros Sf Sa expected e (f' & F & H)%and_then_found.
  destruct (type f') eqn:shape; retrace. assembled.
  erewrite shape, (checked a) by eassumption. apply T_App.
Qed.

Lemma type_function_derives fuel E x k b : sound b -> derives E (type_function fuel x k b).
Proof.
  unfold type_function. intros S expected e ([k' A] & _ & (b' & D%S & H)%and_then_found)%and_then_found.
  assembled. apply T_TypeAbs.
Qed.

Lemma type_application_derives fuel E f B : sound f -> derives E (type_application fuel f B).
Proof.
  unfold type_application. intros S expected e (f' & F & H)%and_then_found.
  destruct (type f') eqn:shape; retrace. assembled. rewrite shape.
  eapply T_TypeApp, type_of_kind_sound. eassumption.
Qed.

Lemma tuple_derives fuel E parts : Forall (sound_in E) parts -> derives E (tuple fuel parts).
Proof.
  intros S expected e (shape & _ & (es & fields & H)%and_then_found)%and_then_found.
  eapply assemble_sound; [exact H|trivial| |constructor|apply T_Tuple]. clear H. retrace.
  - eapply check_operands_sound; eassumption.
  - apply Forall_forall. intros o I. destruct (each_result _ _ _ _ fields I) as (part & Ip & H).
    apply and_then_found in H as (e' & H & [= <-]). rewrite Forall_forall in S. exact (proj1 (S _ Ip) _ _ H).
Qed.

Lemma labelled_derives fuel E label payload : sound payload -> derives E (labelled fuel label payload).
Proof.
  unfold labelled, alternative. intros S expected e H. retrace. assembled.
  erewrite (checked payload) by eassumption. now apply T_Inject.
Qed.

Lemma conditional_derives E c yes no : sound c -> sound yes -> sound no -> derives E (conditional c yes no).
Proof.
  unfold conditional. intros Sc Sy Sn expected e H. retrace.
  edestruct check_arms_sound as [Ds asked]; [eassumption|auto|]. assembled.
  erewrite asked, (checked c) by eassumption. apply T_If.
Qed.

Lemma bind_arms_sound m alternatives rest written :
  Forall (fun a => sound (snd a)) written -> (forall e, rest = Some e -> sound e) ->
  NoDup (map (fun a => fst (fst a)) written) ->
  forall bound, bind_arms m alternatives written rest = Found bound ->
  Forall (fun a => sound (snd a)) bound /\ length bound = length written + (if rest then 1 else 0) /\
  forall B, arms m alternatives B (map (fun a => fst (fst a)) written) (map (demand_for B) bound).
Proof.
  intros all R. induction all as [|[[label x] e] written S _ IH]; cbn [bind_arms]; intros N bound H.
  - injection H as <-. destruct rest; repeat split; auto; constructor.
  - invert N. unfold alternative in H. retrace. edestruct IH as (Ss & L & A); [eassumption..|].
    repeat split; [auto|cbn; congruence|]. intros B. apply arm_for; [trivial..|apply A].
Qed.

Lemma cases_derives fuel E m scrutinee written rest :
  sound scrutinee -> Forall (fun a => sound (snd a)) written -> (forall e, rest = Some e -> sound e) ->
  derives E (cases fuel m scrutinee written rest).
Proof.
  unfold cases. intros S Ss R expected e H. retrace.
  edestruct conform_sound as [D shape]; [eassumption|eauto|].
  edestruct bind_arms_sound as (Sb & L & A); eauto using distinct_no_duplicates.
  edestruct check_arms_sound as [Ds asked]; [eassumption..|]. assembled. rewrite shape, asked.
  apply T_Case; [trivial|]. rewrite !map_length. intros same. destruct rest; [unfold arm in *; lia|].
  intros ? (a & <- & I)%in_map_iff. apply among_in. revert a I. now apply forallb_forall.
Qed.

Lemma let_name_derives E m x value b : sound value -> sound b -> derives E (let_name m x value b).
Proof.
  unfold let_name. intros Sv Sb expected e H. retrace.
  edestruct check_body_sound as (D & asked & _); [eassumption..|]. assembled. rewrite asked. apply T_Let.
Qed.

Lemma second_of_combine {X Y} (xs : list X) : forall ys : list Y,
  length xs = length ys -> map snd (combine xs ys) = ys.
Proof. induction xs; intros [|y ys] [=]; cbn; f_equal; auto. Qed.

Lemma let_tuple_derives fuel E m xs value b :
  sound value -> sound b -> derives E (let_tuple fuel m xs value b).
Proof.
  unfold let_tuple. intros Sv Sb expected e H. retrace.
  edestruct conform_sound as [Dv shape]; [eassumption|eauto|].
  edestruct check_body_sound as (D & asked & _); [eassumption..|]. assembled.
  rewrite shape, asked, second_of_combine; [apply T_LetTuple|]. rewrite map_length. now apply Nat.eqb_eq.
Qed.

Lemma let_rec_derives fuel E written b :
  Forall (fun f => sound (snd f)) written -> sound b -> derives E (let_rec fuel written b).
Proof.
  unfold let_rec. intros Ss S expected e H. destruct names_differ; [|easy].
  apply and_then_found in H as (group & R & (bodies & C & ([b' B] & Cb & H)%and_then_found)%and_then_found).
  assert (resolved : forall f, In f group ->
                     sound (snd f) /\ kinded (types (context_of E)) (snd (fst f)) Type2).
  { intros f I. destruct (each_result _ _ _ _ R I) as ([[x A'] part] & Iw & (A & K & [= <-])%and_then_found).
    rewrite Forall_forall in Ss. split; [exact (Ss _ Iw)|exact (type_of_kind_sound _ _ _ _ _ K)]. }
  apply check_bodies_sound in C as [Ds all_asked]; [|apply Forall_forall; now intros f I%resolved].
  apply check_body_sound in Cb as (D & asked & _); [|trivial]. assembled.
  rewrite asked, all_asked. cbn [fst]. rewrite map_map. cbn [snd].
  rewrite <- (map_map (fun f => snd (fst f)) (pair Many)), <- (map_map (fun f => snd (fst f)) (Demand _ _)).
  apply T_LetRec. now intros ? (f & <- & I%resolved)%in_map_iff.
Qed.

Lemma let_type_derives fuel E x annotation A b :
  (forall E, derives E b) -> derives E (let_type fuel x annotation A b).
Proof.
  intros S expected e ([A' k] & K & (b' & D%S & H)%and_then_found)%and_then_found.
  assembled. apply T_LetType. clear H.
  retrace; [eapply type_of_kind_sound|eapply least_kind_sound]; eassumption.
Qed.

Lemma let_recursive_types_derives fuel members b :
  sound b -> forall E, derives E (let_recursive_types fuel members b).
Proof.
  unfold let_recursive_types. intros S.
  induction (map fst members); intros E; [apply S|now apply let_type_derives].
Qed.

Lemma follow_clue_sound fuel E c parts expected known parts' :
  follow_clue fuel E c parts expected = Found (known, parts') ->
  Forall (sound_in E) parts -> Forall (sound_in E) parts'.
Proof.
  unfold follow_clue. intros H S. retrace; trivial; inversion S as [|? ? [D _] Ss];
    (constructor; [|trivial]); apply concluding_sound; intros _ ? [= <-]; eauto.
Qed.

Lemma primitive_derives fuel E c signature_at parts :
  (forall known, is_rule (types (context_of E)) (signature_at known)) -> Forall (sound_in E) parts ->
  derives E (primitive fuel c signature_at parts).
Proof.
  unfold primitive. intros rules S expected e H. retrace. edestruct rules as [O R]; [eassumption|].
  edestruct check_operands_sound as [Ds same]; [eapply follow_clue_sound; eassumption|eassumption|].
  eapply assemble_sound; eauto. rewrite same. apply R.
Qed.

Lemma error_derives E text : derives E (error text).
Proof. intros [A|] e H; [|easy]. assembled. apply T_Error. Qed.

Lemma annotated_derives fuel E part A : sound part -> derives E (annotated fuel part A).
Proof. unfold annotated. intros S expected e H. retrace. eauto. Qed.
