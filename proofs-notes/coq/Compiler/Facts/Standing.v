(** Given values for its leaves, a static value stands for one value of the semantics. *)

From Lozenge Require Export Compile Registers Agreement Filling.

Definition term_of_scalar (x : scalar) : tm :=
  match x with Flag b => Boolean b | Whole t z => Number t z | Pattern t z => Float t z end.

Definition op_of (h : maker) : Op.t :=
  match h with AUnit => Op.Unit | AWorld => Op.World | ATuple => Op.Tuple | ALabel label => Op.Inject label end.

Definition is_finished (t : tm) : Prop := value t /\ ground t.

Lemma finished_scalar x : is_finished (term_of_scalar x).
Proof. destruct x; now repeat split. Qed.

Lemma ground_parts op ts : (forall s, subst_op s op = op) -> Forall ground ts -> ground (Form op ts []).
Proof. intros. now apply (ground_form op ts [] [] []). Qed.

Lemma finished_parts h ts : Forall is_finished ts -> is_finished (Form (op_of h) ts []).
Proof.
  intros [? ?]%Forall_and_inv. split; [apply value_inversion|apply ground_parts]; trivial; now destruct h.
Qed.

(** * Data *)

(** The scalars [xs], in the layout [L], are the value [t]. *)
Inductive encodes : layout -> list scalar -> tm -> Prop :=
| encodes_scalar x : encodes (Scalar (scalar_type_of x)) [x] (term_of_scalar x)
| encodes_fixed h Ls xs ts : encode_all Ls xs ts -> encodes (Fixed h Ls) xs (Form (op_of h) ts [])
| encodes_first A B xs ys t :
    encodes A xs t -> map scalar_type_of ys = scalars_of B -> encodes (Either A B) (Flag true :: xs ++ ys) t
| encodes_other A B xs ys t :
    map scalar_type_of xs = scalars_of A -> encodes B ys t -> encodes (Either A B) (Flag false :: xs ++ ys) t
with encode_all : list layout -> list scalar -> list tm -> Prop :=
| encode_none : encode_all [] [] []
| encode_more L Ls xs ys t ts : encodes L xs t -> encode_all Ls ys ts -> encode_all (L :: Ls) (xs ++ ys) (t :: ts).

Scheme encodes_min := Minimality for encodes Sort Prop with encode_all_min := Minimality for encode_all Sort Prop.
Combined Scheme encoding_induction from encodes_min, encode_all_min.

Lemma encoding_facts :
  (forall L xs t, encodes L xs t -> map scalar_type_of xs = scalars_of L /\ is_finished t) /\
  (forall Ls xs ts, encode_all Ls xs ts -> map scalar_type_of xs = flat_map scalars_of Ls /\ Forall is_finished ts).
Proof.
  apply encoding_induction; intros; cbn; rewrite ?map_app; intuition auto using finished_scalar, finished_parts; congruence.
Qed.

Lemma encodes_types L xs t : encodes L xs t -> map scalar_type_of xs = scalars_of L.
Proof. apply encoding_facts. Qed.

(** * Functions *)

Definition is_context (K : tm -> tm) : Prop := forall s e r, step s e r -> step s (K e) (within K r).

Lemma context_operand K op vs es bodies :
  is_context K -> Forall value vs -> is_context (fun e => K (Form op (vs ++ e :: es) bodies)).
Proof. intros C V s e r S. apply (step_operand _ op _ _ es bodies _ V), C in S. now destruct r. Qed.

Definition are_closed (types : nat -> ty) : Prop := forall n s, subst s (types n) = types n.

Lemma closing B types s : are_closed types -> subst s (subst types B) = subst types B.
Proof. intros C. now apply subst_subst. Qed.

Lemma with_closed_type B types : (forall s, subst s B = B) -> are_closed types -> are_closed (with_type B types).
Proof. intros ? C [|n] s; [trivial|apply C]. Qed.

Lemma fill_ground ts types e : Forall ground ts -> are_closed types -> ground (fill 0 ts types e).
Proof. split; intros; [apply substitute_beyond|apply subst_types_fill]; auto with arith. Qed.

Section Standing.
  Variable P : ir_program.

  (** To return to [callers] is to go on in the context [K]. *)
  Definition returns (n : nat) (R : layout) (K : tm -> tm) (callers : stack) : Prop :=
    forall xs t s, encodes R xs t -> agree P n (K t) s (return_to callers xs s).

  (** For [n] steps, the function [index], after [xs], does what [t] does with arguments in the layouts [Ls]. *)
  Fixpoint acts_as (n index : nat) (xs : list scalar) (Ls : list layout) (R : layout) (t : tm) : Prop :=
    ground t /\
    match Ls with
    | [] =>
        forall m K callers s, m <= n -> is_context K -> returns m R K callers ->
        agree P m (K t) s (call_of P index xs callers s)
    | L :: Ls =>
        value t /\ forall ys v, encodes L ys v ->
        exists t', (forall s, step s (Apply t v) (Next t' s)) /\ acts_as n index (xs ++ ys) Ls R t'
    end.

  Lemma acts_less n m index Ls R : m <= n -> forall xs t, acts_as n index xs Ls R t -> acts_as m index xs Ls R t.
  Proof.
    intros less. induction Ls as [|L Ls IH]; intros xs t [G A]; (split; [trivial|]); [intros; apply A; trivial; lia|].
    destruct A as [V A]. split; [trivial|]. intros ys v (t' & ? & ?)%A. eauto.
  Qed.

  Inductive entry_for (n : nat) (r : registers) (stands : static -> tm -> Prop) : use * static -> tm -> Prop :=
  | plain_entry v t : stands v t -> entry_for n r stands (Plain, v) t
  | called_entry index atoms xs R t :
      hold r atoms xs -> acts_as n index xs [] R t -> entry_for n r stands (Called, Function index atoms [] R) t
  | dropped_entry t : ground t -> entry_for n r stands (Dropped, Never) t.

  Inductive stands (n : nat) (r : registers) : static -> tm -> Prop :=
  | leaf_stands a x : read r a = Some x -> stands n r (Leaf a) (term_of_scalar x)
  | built_stands h vs ts : Forall2 (stands n r) vs ts -> stands n r (Built h vs) (Form (op_of h) ts [])
  | yes_stands tag a b t : read r tag = Some (Flag true) -> stands n r a t -> readable r b -> stands n r (Choice tag a b) t
  | no_stands tag a b t : read r tag = Some (Flag false) -> stands n r b t -> readable r a -> stands n r (Choice tag a b) t
  | closure_stands binds types e env ts :
      are_closed types -> Forall2 (entry_for n r (stands n r)) env ts ->
      stands n r (Closure binds types e env)
        (fill 0 ts types (Form (if binds then Op.Lambda else Op.TypeLambda) [] [(binds, e)]))
  | function_stands index atoms xs L Ls R t :
      hold r atoms xs -> acts_as n index xs (L :: Ls) R t -> stands n r (Function index atoms (L :: Ls) R) t.

  Notation stands_for n r := (Forall2 (entry_for n r (stands n r))).

  Lemma choice_stands n r tag (b : bool) u v t :
    read r tag = Some (Flag b) -> stands n r (if b then u else v) t -> readable r (if b then v else u) ->
    stands n r (Choice tag u v) t.
  Proof. destruct b; [apply yes_stands|apply no_stands]. Qed.

  Definition moves (f : atom -> atom) (atoms : list atom) (r r' : registers) : Prop :=
    forall a x, In a atoms -> read r a = Some x -> read r' (f a) = Some x.

  Lemma moves_app f a b r r' : moves f (a ++ b) r r' -> moves f a r r' /\ moves f b r r'.
  Proof. unfold moves. auto 6 with datatypes. Qed.

  Lemma hold_moves f r r' atoms xs : hold r atoms xs -> moves f atoms r r' -> hold r' (map f atoms) xs.
  Proof. unfold moves, hold. induction 1; cbn [map]; auto 7 with datatypes. Qed.

  Lemma readable_moves f r r' v : readable r v -> moves f (leaves v) r r' -> readable r' (relabel f v).
  Proof. intros R M b. rewrite leaves_relabel. intros (a & <- & I)%in_map_iff. destruct (R a I). eauto. Qed.

  Section Moving.
    Variables (n m : nat) (f : atom -> atom) (r r' : registers).
    Hypothesis less : m <= n.

    Let survives v := forall t, stands n r v t -> moves f (leaves v) r r' -> stands m r' (relabel f v) t.

    Lemma entries_move env ts : Forall (fun entry => survives (snd entry)) env ->
      stands_for n r env ts -> moves f (leaves_in env) r r' -> stands_for m r' (relabel_in f env) ts.
    Proof.
      intros IH E. induction E as [|? ? ? ? first]; [constructor|]. inversion_clear IH. intros [? ?]%moves_app.
      constructor; [|auto]. destruct first; econstructor; eauto using hold_moves, acts_less.
    Qed.

    Lemma stands_moves v : survives v.
    Proof.
      induction v as [| |h vs IH|tag a b IHa IHb|? ? ? env IH|] using static_induction; intros t S M;
        inversion S as [|? ? ? parts| | | |]; subst; cbn [relabel].
      - constructor. apply M; cbn; auto.
      - constructor. clear S. induction parts; [constructor|]. inversion_clear IH.
        apply moves_app in M as [? ?]. constructor; auto.
      - apply (moves_app _ [_]) in M as [M [? ?]%moves_app]. apply yes_stands; eauto using readable_moves with datatypes.
      - apply (moves_app _ [_]) in M as [M [? ?]%moves_app]. apply no_stands; eauto using readable_moves with datatypes.
      - apply closure_stands; auto using entries_move.
      - econstructor; eauto using hold_moves, acts_less.
    Qed.

    Lemma environment_moves env ts :
      stands_for n r env ts -> moves f (leaves_in env) r r' -> stands_for m r' (relabel_in f env) ts.
    Proof. apply entries_move, Forall_forall. intros. apply stands_moves. Qed.
  End Moving.

  Lemma stands_grows n r r' v t : stands n r v t -> grows r r' -> stands n r' v t.
  Proof. intros S G. rewrite <- (relabel_nothing v). apply (stands_moves n n _ r); trivial. intros a x _. apply G. Qed.

  Lemma all_stand_grows n r r' vs ts : Forall2 (stands n r) vs ts -> grows r r' -> Forall2 (stands n r') vs ts.
  Proof. induction 1; eauto using stands_grows. Qed.

  Lemma environment_grows n r r' env ts : stands_for n r env ts -> grows r r' -> stands_for n r' env ts.
  Proof. induction 1 as [|? ? ? ? []]; eauto 6 using entry_for, stands_grows, hold_grows. Qed.

  Definition is_whole n r v := forall t, stands n r v t -> is_finished t /\ readable r v.

  Lemma entries_whole n r env ts : Forall (fun entry => is_whole n r (snd entry)) env -> stands_for n r env ts ->
    Forall ground ts /\ forall a, In a (leaves_in env) -> exists x, read r a = Some x.
  Proof.
    intros IH E. induction E as [|entry t ? ? first _ rest]; [easy|]. inversion_clear IH as [|? ? own others].
    destruct (rest others). enough (ground t /\ readable r (snd entry)) as []
      by (split; [auto|intros a []%in_app_or; auto]).
    destruct first as [? ? S|? ? ? ? ? H' []|]; [now apply own in S as [[]]|split; [trivial|exact (hold_each _ _ _ H')]|easy].
  Qed.

  Lemma stands_whole n r v : is_whole n r v.
  Proof.
    induction v as [| |h vs IH|tag a b IHa IHb|binds ? ? env IH|] using static_induction; intros t S;
      inversion S as [|? ? ? parts|? ? ? ? ? side|? ? ? ? ? side| |? ? ? ? ? ? ? atoms (? & ? & _)]; subst.
    - split; [apply finished_scalar|]. intros ? [<-|[]]. eauto.
    - rewrite readable_parts. enough (Forall is_finished ts /\ Forall (readable r) vs) as [] by auto using finished_parts.
      clear S. induction parts as [|? ? ? ? first _ rest]; [easy|]. inversion_clear IH as [|? ? own others].
      destruct (own _ first), (rest others). auto.
    - apply IHa in side as []. rewrite readable_choice. eauto.
    - apply IHb in side as []. rewrite readable_choice. eauto.
    - edestruct entries_whole; [eassumption..|]. split; [split; [|now apply fill_ground]|trivial].
      apply value_inversion. now destruct binds; repeat constructor.
    - split; [easy|exact (hold_each _ _ _ atoms)].
  Qed.

  Lemma stands_finished n r v t : stands n r v t -> is_finished t.
  Proof. apply stands_whole. Qed.

  Lemma stands_readable n r v t : stands n r v t -> readable r v.
  Proof. apply stands_whole. Qed.

  Lemma all_stand_values n r vs ts : Forall2 (stands n r) vs ts -> Forall value ts.
  Proof. induction 1 as [|? ? ? ? []%stands_finished]; auto. Qed.

  Lemma environment_whole n r env ts : stands_for n r env ts ->
    Forall ground ts /\ forall a, In a (leaves_in env) -> exists x, read r a = Some x.
  Proof. apply entries_whole, Forall_forall. intros. apply stands_whole. Qed.

  Lemma keeping_stands n r env ts : stands_for n r env ts -> forall is_used, stands_for n r (keeping is_used env) ts.
  Proof.
    intros E. pose proof (proj1 (environment_whole _ _ _ _ E)) as G.
    induction E; intros; cbn; [|inversion_clear G; destruct (is_used 0)]; auto using plain_entry, dropped_entry.
  Qed.

  Lemma with_values_stands n r vs ws env ts :
    Forall2 (stands n r) vs ws -> stands_for n r env ts -> stands_for n r (with_values vs env) (ws ++ ts).
  Proof. induction 1; cbn; auto using plain_entry, dropped_entry. Qed.

  (** * Unknown values *)

  Lemma loaded_parts r xs ys first types :
    loaded r first (xs ++ ys) -> map scalar_type_of xs = types -> loaded r first xs /\ loaded r (first + width types) ys.
  Proof. intros L%loaded_app <-. now rewrite width_map. Qed.

  Lemma unknown_readable r L : forall xs first,
    loaded r first xs -> map scalar_type_of xs = scalars_of L -> readable r (unknown L first).
  Proof.
    induction L as [t|h Ls IH|A B IHA IHB|] using layout_induction; intros xs first loads E; cbn [unknown].
    - destruct xs as [|x []]; [easy| |easy]. injection E as <-. intros ? [<-|[]]. exists x. apply loads.
    - apply readable_parts. revert xs first loads E. induction IH; [constructor|].
      intros xs first loads (a & b & -> & Ea & Eb)%map_eq_app. destruct (loaded_parts _ _ _ _ _ loads Ea).
      constructor; eauto.
    - destruct xs as [|x xs]; [easy|]. injection E as Ex (a & b & -> & Ea & Eb)%map_eq_app.
      destruct loads as [tag loads], (loaded_parts _ _ _ _ _ loads Ea). rewrite Ex in tag.
      apply readable_choice. eauto 6.
    - easy.
  Qed.

  Lemma unknown_stands n r :
    (forall L xs t, encodes L xs t -> forall first, loaded r first xs -> stands n r (unknown L first) t) /\
    (forall Ls xs ts, encode_all Ls xs ts ->
       forall first, loaded r first xs -> Forall2 (stands n r) (side_by_side unknown Ls first) ts).
  Proof.
    apply encoding_induction; cbn [unknown].
    - intros x first []. now constructor.
    - auto using built_stands.
    - intros * E%encodes_types ? ? first [tag loads]. destruct (loaded_parts _ _ _ _ _ loads E).
      apply yes_stands; eauto using unknown_readable.
    - intros * E ? ? first [tag loads]. destruct (loaded_parts _ _ _ _ _ loads E).
      apply no_stands; eauto using unknown_readable.
    - constructor.
    - intros * E%encodes_types ? ? ? first loads. destruct (loaded_parts _ _ _ _ _ loads E). constructor; auto.
  Qed.
End Standing.

Notation stands_for P n r := (Forall2 (entry_for P n r (stands P n r))).

#[export] Hint Resolve grows_refl : growing.
#[export] Hint Extern 1 (stands _ _ ?r _ _) =>
  match goal with G : grows _ r |- _ => refine (stands_grows _ _ _ _ _ _ _ G) end : growing.
#[export] Hint Extern 1 (Forall2 (stands _ _ ?r) _ _) =>
  match goal with G : grows _ r |- _ => refine (all_stand_grows _ _ _ _ _ _ _ G) end : growing.
#[export] Hint Extern 1 (Forall2 (entry_for _ _ ?r _) _ _) =>
  match goal with G : grows _ r |- _ => refine (environment_grows _ _ _ _ _ _ _ G) end : growing.
#[export] Hint Extern 1 (hold ?r _ _) =>
  match goal with G : grows _ r |- _ => refine (hold_grows _ _ _ _ _ G) end : growing.
#[export] Hint Extern 1 (readable ?r _) =>
  match goal with G : grows _ r |- _ => refine (readable_grows _ _ _ _ G) end : growing.
#[export] Hint Extern 1 (read ?r _ = Some _) => match goal with G : grows _ r |- _ => apply G end : growing.

(** For a fact that was known of earlier registers. *)
Ltac still := solve [eauto 7 with growing nocore].
