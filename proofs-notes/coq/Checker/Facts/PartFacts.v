(** What it is for an elaborator to be sound, and what that gives the form that it is a part of. *)

From Lozenge Require Export Elaborators AssemblyFacts SignatureFacts.

Definition derives (E : environment) (form : elaborator) : Prop :=
  forall expected e, form E expected = Found e -> derivable (context_of E) e.

Definition sound_in (E : environment) (part : elaborator) : Prop :=
  derives E part /\ forall A e, part E (Some A) = Found e -> type e = A.

Definition sound (part : elaborator) : Prop := forall E, sound_in E part.

Lemma sound_derivable part E expected e :
  part E expected = Found e -> sound part -> derivable (context_of E) e.
Proof. intros H S. exact (proj1 (S E) _ _ H). Qed.

Lemma checked part E A e : part E (Some A) = Found e -> sound part -> type e = A.
Proof. intros H S. exact (proj2 (S E) _ _ H). Qed.

Lemma conform_sound fuel E e A e' :
  conform fuel E e A = Found e' -> derivable (context_of E) e -> derivable (context_of E) e' /\ type e' = A.
Proof.
  intros (u & Q%convert_equal & [= <-])%and_then_found T. split; [exact (T_Equal _ _ _ _ _ T Q)|trivial].
Qed.

Lemma concluding_sound fuel E form : derives E form -> sound_in E (concluding fuel form).
Proof.
  intros D. split; [intros [A|]|intros A]; intros e (e' & T%D & H)%and_then_found;
    [eapply conform_sound; eassumption|congruence|eapply conform_sound; eassumption].
Qed.

Lemma infer_shape_sound fuel E part e :
  infer_shape fuel E part = Found e -> derives E part -> derivable (context_of E) e.
Proof.
  intros (e' & H & (A & Q%head_form_equal & [= <-])%and_then_found)%and_then_found D.
  exact (T_Equal _ _ _ _ _ (D _ _ H) Q).
Qed.

Lemma check_operands_sound E parts : Forall (sound_in E) parts -> forall fields es,
  check_operands E parts fields = Found es ->
  operands_derivable (context_of E) es /\ map field_of es = fields.
Proof.
  induction 1 as [|part parts [D C] _ IH]; cbn; intros fields es H; retrace; [now split; constructor|].
  edestruct IH as [Ds same]; [eassumption|]. split; [constructor; eauto|]. cbn [map]. rewrite same.
  unfold field_of at 1. cbn. now erewrite C.
Qed.

Lemma check_body_sound E m xs part expected b B :
  check_body E m (xs, part) expected = Found (b, B) -> sound part ->
  body_derivable (context_of E) b /\ demand_of b = Demand m (Variables_ (map snd xs)) B /\
  forall A, expected = Some A -> B = A.
Proof.
  intros (e & H & [= <- <-])%and_then_found S. repeat split.
  - unfold body_derivable. rewrite <- context_with_variables. exact (sound_derivable _ _ _ _ H S).
  - intros A ->. exact (checked _ _ _ _ H S).
Qed.

Lemma check_bodies_sound {X} E m (arm_of : X -> arm) (type_of : X -> ty) xs :
  Forall (fun x => sound (snd (arm_of x))) xs -> forall bodies,
  each (fun x => check_body E m (arm_of x) (Some (type_of x))) xs = Found bodies ->
  Forall (body_derivable (context_of E)) (map fst bodies) /\
  map demand_of (map fst bodies) =
    map (fun x => Demand m (Variables_ (map snd (fst (arm_of x)))) (type_of x)) xs.
Proof.
  induction 1 as [|x xs S _ IH]; cbn [each map]; intros bodies H; [retrace; now cbn|].
  apply and_then_found in H as ([b B] & C & (rest & [Ds <-]%IH & [= <-])%and_then_found).
  destruct (arm_of x). apply check_body_sound in C as (D & asked & Q); [|trivial].
  rewrite (Q _ eq_refl) in asked. cbn [map fst]. rewrite asked. auto.
Qed.

Definition demand_for (B : ty) (a : arm) : demand := map snd (fst a) ⊢ B.

Lemma check_arms_sound E arms expected bodies B :
  check_arms E arms expected = Found (bodies, B) -> Forall (fun a => sound (snd a)) arms ->
  Forall (body_derivable (context_of E)) bodies /\ map demand_of bodies = map (demand_for B) arms.
Proof.
  intros H all. destruct all as [|[xs part] others S Ss]; [easy|].
  apply and_then_found in H as ([b B'] & C & (rest & H & [= <- <-])%and_then_found).
  apply check_body_sound in C as (D & asked & _); [|trivial].
  apply (check_bodies_sound E One (fun a => a) (fun _ => B') _ Ss) in H as [Ds all_asked].
  cbn [map]. rewrite asked, all_asked. auto.
Qed.
