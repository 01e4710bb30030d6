(** A typed term holds the world at most once, and each cell and array. *)

From Lozenge Require Export Promises Safety.

(** A count of no more than one, and of one only if [granted]. *)
Definition at_most (granted : Prop) (count : nat) : Prop := count = 0 \/ (count = 1 /\ granted).

Lemma is_resource_owned r owned : is_resource r owned = true -> owned = Some r.
Proof. destruct r, owned as [[]|]; try easy. now intros ->%Nat.eqb_eq. Qed.

Definition runs_once (d : demand) : nat := match runs d with One => 1 | Many => 0 end.

Lemma one_body_runs_once {Σ : store_typing} D op fields demands A :
  rule D op fields demands A -> branches op = false -> list_sum (map runs_once demands) <= 1.
Proof.
  assert (group : forall b As, list_sum (map runs_once (map (Demand Many b) As)) = 0) by now induction As.
  destruct 1; try discriminate; intros _; unfold members; cbn [map]; try (cbn; lia).
  - change (1 + list_sum (map runs_once (members As)) <= 1). unfold members. now rewrite group.
  - rewrite group. lia.
Qed.

Lemma copies_are_allowed {Σ : store_typing} r : (forall n, r <> Variable_ n) ->
  (forall G e A U, typed G e A U -> at_most (U r) (copies r e)) /\
  (forall G es fields U, typed_operands G es fields U -> at_most (U r) (list_sum (map (copies r) es))) /\
  (forall G bodies demands U, typed_bodies G bodies demands U ->
     let counts := map (fun b => copies r (snd b)) bodies in
     at_most (U r) (list_max counts) /\
       list_sum counts <= list_sum (map runs_once demands) * list_max counts).
Proof.
  intros no_variable. unfold at_most. apply typing_induction; cbv zeta; auto.
  - intros * R _ IHo _ [most total] S O. specialize (S r). cbn [copies].
    set (counts := map _ bodies) in *. set (within := (if branches op then list_max else list_sum) counts).
    assert (within = 0 \/ within = 1 /\ V r) as IHb.
    { subst within. destruct (branches op) eqn:B; [trivial|]. apply (one_body_runs_once _ _ _ _ _ R) in B.
      destruct most as [E|[E ?]]; rewrite E in total; [lia|].
      assert (list_sum counts = 0 \/ list_sum counts = 1) by lia. tauto. }
    destruct (is_resource r (owns op)) eqn:E; [apply is_resource_owned, O in E|];
      destruct IHo as [->|[-> ?]], IHb as [->|[-> ?]]; cbn; tauto.
  - intros * _ IH _ IHs S. specialize (S r). unfold allowed in IH. cbn [map].
    change (list_sum (?x :: ?xs)) with (x + list_sum xs).
    destruct IH as [->|[-> ?]], IHs as [->|[-> ?]]; cbn; tauto.
  - intros * _ IH _ [most total]. cbn [map snd]. change (list_sum (?x :: ?xs)) with (x + list_sum xs).
    change (list_max (?x :: ?xs)) with (max x (list_max xs)).
    destruct IH as [->|[-> granted]]; [split; [trivial|cbn [max]; nia]|].
    assert (m = One /\ V r) as [-> ?] by (destruct r; trivial; now destruct (no_variable n)).
    cbn [runs_once runs]. destruct most as [E|[E _]]; rewrite E in *; cbn [max]; (split; [auto|lia]).
Qed.

Theorem never_duplicated p input e s :
  program p -> reaches p input e s -> copies TheWorld e <= 1 /\ forall place, copies (Place place) e <= 1.
Proof.
  intros P (Σ & U & T & _)%reached_is_typed; [|trivial].
  enough (H : forall r, (forall n, r <> Variable_ n) -> copies r e <= 1) by (split; intros; now apply H).
  intros r N. destruct (proj1 (copies_are_allowed r N) _ _ _ _ T) as [|[]]; lia.
Qed.

(** So the name of a new cell or array is not that of any other. *)
Theorem places_are_fresh p input e s place :
  program p -> reaches p input e s -> made s <= place -> copies (Place place) e = 0.
Proof.
  intros P (Σ & U & T & Pr & _)%reached_is_typed L; [|trivial].
  destruct (copies_are_allowed (Place place)) as [H _]; [easy|].
  destruct (H _ _ _ _ T) as [|[_ ?%Pr]]; [trivial|lia].
Qed.

Theorem store_is_unrestricted p input e s q x v :
  program p -> reaches p input e s -> entry_at (stored s) q = Some x -> In v (values_in x) ->
  copies TheWorld v = 0 /\ forall place, copies (Place place) v = 0.
Proof.
  intros P (Σ & _ & _ & _ & [entries _])%reached_is_typed holds I; [|trivial].
  assert (exists A, has v A nothing) as [A T].
  { specialize (entries q). rewrite holds in entries. destruct (Σ q); [|easy].
    destruct entries as [_ T]. revert I. destruct T as [| | |? ? all]; cbn; try (intros [<-|[]]; eauto); [easy|].
    rewrite Forall_forall in all. eauto. }
  enough (H : forall r, (forall n, r <> Variable_ n) -> copies r v = 0) by (split; intros; now apply H).
  intros r N. now destruct (proj1 (copies_are_allowed r N) _ _ _ _ T) as [|[]].
Qed.
