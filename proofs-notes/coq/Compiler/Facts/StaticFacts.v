(** Static values as trees: their leaves, and giving them others. *)

From Lozenge Require Export Layouts Lists Substitution.

Lemma static_induction (P : static -> Prop) :
  P Never -> (forall a, P (Leaf a)) -> (forall h vs, Forall P vs -> P (Built h vs)) ->
  (forall tag a b, P a -> P b -> P (Choice tag a b)) ->
  (forall binds types body env, Forall (fun entry => P (snd entry)) env -> P (Closure binds types body env)) ->
  (forall index supplied Ls R, P (Function index supplied Ls R)) -> forall v, P v.
Proof.
  intros HN HL HB HC HCl HF. fix IH 1. intros [|a|h vs|tag a b|binds types body env|]; [trivial..| | | |trivial].
  - apply HB. induction vs; constructor; [apply IH|trivial].
  - apply HC; apply IH.
  - apply HCl. induction env as [|[? v]]; constructor; [apply IH|trivial].
Qed.

Lemma layout_induction (P : layout -> Prop) :
  (forall t, P (Scalar t)) -> (forall h Ls, Forall P Ls -> P (Fixed h Ls)) ->
  (forall a b, P a -> P b -> P (Either a b)) -> P Void -> forall L, P L.
Proof.
  intros HS HF HE HV. fix IH 1. intros [t|h Ls|a b|]; [trivial| | |trivial].
  - apply HF. induction Ls; constructor; [apply IH|trivial].
  - apply HE; apply IH.
Qed.

Lemma relabel_nothing v : relabel (fun a => a) v = v.
Proof.
  induction v as [| |h vs IH| |? ? ? env IH|] using static_induction; cbn; f_equal; auto using map_id;
    apply map_id_in; rewrite Forall_forall in IH; [trivial|].
  intros [u v] I%IH. cbn in *. congruence.
Qed.

Lemma relabel_twice f g v : relabel g (relabel f v) = relabel (fun a => g (f a)) v.
Proof.
  induction v as [| |h vs IH| |? ? ? env IH|] using static_induction; cbn; rewrite ?map_map; f_equal; trivial;
    apply map_ext_Forall; [trivial|].
  revert IH. apply Forall_impl. cbn. congruence.
Qed.

Lemma leaves_relabel f v : leaves (relabel f v) = map f (leaves v).
Proof.
  induction v as [| |h vs IH| |? ? ? env IH|] using static_induction; cbn; rewrite ?map_app; try congruence;
    induction IH; cbn; rewrite ?map_app; congruence.
Qed.

Lemma received_type passed a : forall first, atom_type (received passed first a) = atom_type a.
Proof. induction passed; intros; cbn; [|destruct same_atom]; trivial. Qed.

Lemma types_of_blanks types : map scalar_type_of (map blank types) = types.
Proof. rewrite map_map. apply map_id_in. now intros []. Qed.

Lemma width_app {X} (xs ys : list X) : width (xs ++ ys) = (width xs + width ys)%N.
Proof. unfold width. rewrite app_length. lia. Qed.

Lemma width_cons {X} (x : X) xs : width (x :: xs) = N.succ (width xs).
Proof. unfold width. cbn [length]. lia. Qed.

Lemma width_map {X Y} (f : X -> Y) xs : width (map f xs) = width xs.
Proof. unfold width. now rewrite map_length. Qed.

Lemma all_of_pairs {X Y} (f : X -> option Y) xs : forall ys,
  all_of f xs = Some ys -> Forall2 (fun x y => f x = Some y) xs ys.
Proof.
  induction xs as [|x xs IH]; cbn; [now intros ? [= <-]|].
  destruct (f x) eqn:?, (all_of f xs); intros ? [= <-]; auto.
Qed.

Lemma head_step_reduces A : forall B, head_step A = Some B <-> head_reduces A B.
Proof.
  split.
  - revert B. induction A as [| |F IH| ]; try easy. intros B. cbn [head_step].
    destruct F; try easy; [intros [= <-]; constructor|].
    destruct (head_step (TApp _ _)); intros [= <-]. auto using head_reduces.
  - induction 1 as [|F G A R IH]; [trivial|]. cbn [head_step]. rewrite IH. now destruct R.
Qed.
