(** Each type that the checker handles has a kind, if those that it was given have. *)

From Lozenge Require Export PartFacts KindedTyping Reduction.

Notation is_proper D A := (kinded D A Type3).

Lemma any_order D A i : kinded D A (Proper i) -> is_proper D A.
Proof. intros K. apply (K_Sub _ _ _ _ K). constructor. destruct i; cbn; lia. Qed.

Lemma base_is_proper D b : is_proper D (Base b).
Proof. eapply any_order, K_Base. Qed.

Lemma node_parts D f As k : kinded D (Node f As) k ->
  match f with
  | Former.Forall k => forall A, In A As -> is_proper (declare k None D) A
  | Former.Arrow _ => Forall (fun A => is_proper D A) As
  | Former.Product ms => length ms = length As /\ Forall (fun A => is_proper D A) As
  | Former.Sum labels => length labels = length As /\ Forall (fun A => is_proper D A) As
  | _ => True
  end.
Proof.
  remember (Node f As) as X eqn:E. induction 1; try discriminate; try exact (IHkinded E);
    injection E as <- <-; rewrite ?Forall_forall; cbn [In]; intuition (subst; eauto using any_order).
Qed.

Lemma arrow_is_proper D m A B : is_proper D A -> is_proper D B -> is_proper D (Arrow m A B).
Proof. intros KA KB. now apply (K_Arrow _ _ _ _ _ _ _ KA KB). Qed.

Notation fields_are_proper D := (Forall (fun f : field => is_proper D (snd f))).

Lemma product_is_proper D fields : fields_are_proper D fields -> is_proper D (product fields).
Proof. intros all. apply K_Product; [now rewrite !map_length|easy|]. now apply Forall_forall, Forall_map. Qed.

Lemma combined_are_proper D ms As : Forall (fun A => is_proper D A) As -> fields_are_proper D (combine ms As).
Proof. rewrite !Forall_forall. intros all [m A] ?%in_combine_r. auto. Qed.

Lemma as_sum_proper D A alternatives : as_sum A = Found alternatives -> is_proper D A ->
  is_proper D (sum alternatives) /\ forall label f, lookup label alternatives = Some f -> is_proper D (snd f).
Proof.
  intros H K. destruct A as [| | |[| | |labels| | |] As]; try easy. injection H as <-. destruct (node_parts _ _ _ _ K) as [L all]. split.
  - replace (sum _) with (Node (Former.Sum labels) As); [trivial|]. unfold sum. rewrite !map_map. clear - L.
    f_equal; [f_equal|]; revert As L; induction labels as [|[]]; intros [|] [=]; cbn; f_equal; auto.
  - clear - all. revert labels. induction all; intros [|[known m] labels] label f; cbn; try easy.
    destruct String.eqb; [now intros [= <-]|eauto].
Qed.

(** * Environments *)

Record is_regular (G : context) : Prop := {
  aliases_kinded n k A : nth_error (types G) n = Some (k, Some A) -> kinded (types G) A k;
  variables_proper : fields_are_proper (types G) (variables G) }.

Lemma regular_with_variables xs E : is_regular (context_of E) ->
  fields_are_proper (types (context_of E)) (map snd xs) -> is_regular (context_of (with_variables xs E)).
Proof. intros [] ?. rewrite context_with_variables. split; [trivial|now apply Forall_app]. Qed.

Lemma regular_with_type x k alias E : is_regular (context_of E) ->
  (forall A, alias = Some A -> kinded (types (context_of E)) A k) -> is_regular (context_of (with_type x k alias E)).
Proof.
  intros [aliases all] own. split.
  - intros n k' ? ([A|] & N & [= ->])%declared. apply kinded_shift. destruct n; [injection N as <- ->|]; eauto.
  - apply Forall_map. revert all. apply Forall_impl. intros. now apply kinded_shift.
Qed.

Lemma head_form_kinded fuel E : is_regular (context_of E) -> forall A B k,
  head_form fuel (type_entries E) A = Found B -> kinded (types (context_of E)) A k -> kinded (types (context_of E)) B k.
Proof.
  intros [aliases _]. induction fuel as [|fuel IH]; [easy|]. intros [n| |F A|] B k; cbn [head_form]; try now intros [= <-].
  - unfold definition_of. destruct nth_error as [[x k' [A|]]|] eqn:N; try now intros [= <-]. apply entry_declared in N.
    intros H (? & ? & N' & sub)%kinded_var. cbn [context_of types] in *. rewrite N in N'. injection N' as <- _.
    apply (IH _ _ _ H), (K_Sub _ _ _ _ (aliases _ _ _ N) sub).
  - intros (G & HG & H)%and_then_found (k' & KF & KA)%kinded_app. apply (IH _ _ _ HG) in KF.
    destruct G; retrace; eauto using K_App, kinded_beta.
Qed.

(** * Parts *)

Definition is_kinded (G : context) (e : elaborated) : Prop := has_kinded_type rule G (term e) (type e).

Definition wants (E : environment) (expected : option ty) : Prop :=
  forall A, expected = Some A -> is_proper (types (context_of E)) A.

Lemma wants_some E A : is_proper (types (context_of E)) A -> wants E (Some A).
Proof. now intros ? ? [= <-]. Qed.

Lemma wants_none E : wants E None.
Proof. easy. Qed.

Definition kinds_in (E : environment) (form : elaborator) : Prop := forall expected e,
  form E expected = Found e -> is_regular (context_of E) -> wants E expected -> covered (term e) = true ->
  is_kinded (context_of E) e.

Definition keeps_kinds (part : elaborator) : Prop := sound part /\ forall E, kinds_in E part.

Lemma kinded_is_proper G e : is_kinded G e -> is_proper (types G) (type e).
Proof. now destruct 1. Qed.

#[export] Hint Resolve wants_some wants_none kinded_is_proper base_is_proper : kinds.

Lemma conform_kinded fuel E e A e' : conform fuel E e A = Found e' ->
  term e' = term e /\ type e' = A /\
  (is_kinded (context_of E) e -> is_proper (types (context_of E)) A -> is_kinded (context_of E) e').
Proof.
  intros (u & Q%convert_equal & [= <-])%and_then_found. repeat split. intros T. exact (kinded_equal _ _ _ _ _ T Q).
Qed.

Lemma concluding_kinds fuel E form : kinds_in E form -> kinds_in E (concluding fuel form).
Proof.
  intros F [A|] e (e' & H & rest)%and_then_found R W; [|injection rest as <-; eauto].
  apply conform_kinded in rest as (-> & _ & ?). eauto.
Qed.

Lemma infer_shape_kinded fuel E part e : infer_shape fuel E part = Found e -> kinds_in E part ->
  is_regular (context_of E) -> covered (term e) = true -> is_kinded (context_of E) e.
Proof.
  intros (e' & H & (A & S & [= <-])%and_then_found)%and_then_found F R C. specialize (F _ _ H R (wants_none _) C).
  apply (kinded_equal _ _ _ _ _ F (head_form_equal _ _ _ _ S)), (head_form_kinded _ _ R _ _ _ S), kinded_is_proper, F.
Qed.

Lemma expected_shape_wanted fuel E expected found :
  expected_shape fuel E expected = Found found -> is_regular (context_of E) -> wants E expected -> wants E found.
Proof. unfold expected_shape. intros H R W. retrace; trivial. eapply wants_some, head_form_kinded; eauto. Qed.

Notation operands_covered := (Forall (fun o : operand => covered (term (snd o)) = true)).
Notation operands_kinded G := (Forall (fun o : operand => is_kinded G (snd o))).

Definition body_covered '(Body _ _ e) : Prop := covered (term e) = true.
Definition body_kinded (G : context) '(Body _ b e) : Prop := is_kinded (enter b G) e.

Lemma assemble_kinded G op operands bodies A e : assemble op operands bodies A = Found e -> covered (term e) = true ->
  (is_covered op = true -> operands_covered operands -> Forall body_covered bodies ->
     operands_kinded G operands /\ Forall (body_kinded G) bodies /\ is_proper (types G) A /\
     rule (types G) op (map field_of operands) (map demand_of bodies) A) ->
  is_kinded G e.
Proof.
  unfold assemble. intros H C all. retrace. apply andb_prop in C as [[own os]%andb_prop bs].
  rewrite forallb_forall, <- Forall_forall, Forall_map in os, bs.
  destruct all as (Os & Bs & K & R); [trivial..|revert bs; apply Forall_impl; now intros []|].
  apply (kinded_form _ _ _ _ _ _ _ _ R K); apply Forall2_map, Forall2_same, Forall_forall; [trivial|].
  revert Bs. apply Forall_impl. now intros [].
Qed.

Lemma check_operands_kinded E parts : is_regular (context_of E) -> Forall (kinds_in E) parts -> forall fields es,
  check_operands E parts fields = Found es -> fields_are_proper (types (context_of E)) fields -> operands_covered es ->
  operands_kinded (context_of E) es.
Proof.
  intros R. induction 1; cbn; intros fields es found K C; retrace; [trivial|]. invert K. invert C. eauto with kinds.
Qed.

Lemma check_body_kinded E m xs part expected b B : check_body E m (xs, part) expected = Found (b, B) ->
  keeps_kinds part -> is_regular (context_of E) -> fields_are_proper (types (context_of E)) (map snd xs) ->
  wants E expected -> body_covered b ->
  body_kinded (context_of E) b /\ is_proper (types (context_of E)) B /\ demand_of b = Demand m (Variables_ (map snd xs)) B.
Proof.
  intros (e & H & [= <- <-])%and_then_found [_ F] R K W C. pose proof (F _ _ _ H (regular_with_variables _ _ R K) W C) as T.
  rewrite context_with_variables in T. now pose proof (kinded_is_proper _ _ T).
Qed.

Definition arm_is_fine (E : environment) (a : arm) : Prop :=
  keeps_kinds (snd a) /\ fields_are_proper (types (context_of E)) (map snd (fst a)).

Lemma check_bodies_kinded {X} E m (arm_of : X -> arm) (type_of : X -> ty) xs : is_regular (context_of E) ->
  Forall (fun x => arm_is_fine E (arm_of x) /\ is_proper (types (context_of E)) (type_of x)) xs -> forall bodies,
  each (fun x => check_body E m (arm_of x) (Some (type_of x))) xs = Found bodies ->
  Forall body_covered (map fst bodies) -> Forall (body_kinded (context_of E)) (map fst bodies).
Proof.
  intros R. induction 1 as [|x xs [[] ?] _ IH]; cbn [each]; intros bodies found C; [retrace; constructor|].
  apply and_then_found in found as ([b B] & first & (rest & ? & [= <-])%and_then_found). invert C. destruct (arm_of x).
  constructor; [|auto]. eapply check_body_kinded; eauto with kinds.
Qed.

Lemma check_arms_kinded E arms expected bodies B : check_arms E arms expected = Found (bodies, B) ->
  Forall (arm_is_fine E) arms -> is_regular (context_of E) -> wants E expected -> Forall body_covered bodies ->
  Forall (body_kinded (context_of E)) bodies /\ is_proper (types (context_of E)) B /\
  map demand_of bodies = map (demand_for B) arms.
Proof.
  intros H all R W C. edestruct check_arms_sound as [_ asked]; [exact H|revert all; apply Forall_impl; now intros ? [[]]|].
  destruct all as [|[xs part] others [] rest]; [easy|].
  apply and_then_found in H as ([b B'] & first & (more & H & [= <- <-])%and_then_found). invert C.
  apply check_body_kinded in first as (? & ? & _); trivial. repeat split; trivial. constructor; [trivial|].
  refine (check_bodies_kinded E One (fun a => a) (fun _ => B') others R _ _ H _); [|trivial]. revert rest. apply Forall_impl. auto.
Qed.
