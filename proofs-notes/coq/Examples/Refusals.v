(** Each promise can be broken by a term, so none holds for want of meaning. The theorems then show
    that the term has no type. *)

From Lozenge Require Import Linearity Recursion.

Local Ltac values := repeat constructor; easy.

(** [λw. b] takes its first step. *)
Lemma entered b : reaches (Lambda b) [] (substitute [World] b) (starting []).
Proof. eapply more_steps; [apply step_here, E_Beta; values|constructor]. Qed.

(** [λw. () ()] *)
Example a_stuck_term_is_no_program : ~ program (Lambda (Apply Unit Unit)).
Proof.
  intros P. apply (never_stuck _ _ _ _ P (entered _)). split; [easy|]. cbn. intros r S.
  inversion S as [? ? ? ? _ R|? vs e es ? ? _ inner [E1 E2]]; [inversion R|].
  assert (In e [Unit; Unit]) as I by (rewrite <- E2; apply in_elt).
  revert inner. apply value_does_not_step. destruct I as [<-|[<-|[]]]; values.
Qed.

(** [λw. let (a, b) = (w, w) in a] *)
Example two_worlds_are_no_program : ~ program (Lambda (LetTuple 2 (Tuple [Var 0; Var 0]) (Var 0))).
Proof. intros P. destruct (never_duplicated _ _ _ _ P (entered _)) as [twice _]. cbn in twice. lia. Qed.

(** [λw. let rec f : Unit -> World = g in f (λx. x)], whatever [g] is. *)
Example a_call_with_a_closure_is_no_program g :
  ~ program (Lambda (LetRec [Arrow Many TUnit TWorld] 1 (Apply (Var 0) (Lambda (Var 0))) [g])).
Proof.
  intros P. epose proof (fun e s call => calls_are_first_order _ [] e s call [Lambda (Var 0)] P) as promise.
  edestruct promise as [free _].
  - eapply steps_trans; [apply entered|]. cbn.
    eapply more_steps; [apply step_here, (E_LetRec _ _ _ _ _ [1]); repeat constructor|]. cbn.
    eapply more_steps; [apply step_here, E_RecArg; values|apply no_steps].
  - apply the_whole.
  - values.
  - now apply Forall_inv in free.
Qed.

(** [λw. #suspend[w]] *)
Example a_stored_world_is_no_program : ~ program (Lambda (Arena Arena.Suspend [Var 0])).
Proof.
  intros P. epose proof (fun e s => store_is_unrestricted _ [] e s 1%positive (Waiting World) World P) as promise.
  edestruct promise as [none _]; [| |now left|discriminate none].
  - eapply steps_trans; [apply entered|]. cbn. eapply more_steps; [apply step_here; values|apply no_steps].
  - reflexivity.
Qed.

(** The paper's rule gives this pair order 2, and a recursion could then return it. *)
Example a_pair_with_a_function_is_not_of_order_2 :
  ~ kinded [] (product [(Many, Arrow Many TUnit TUnit); (Many, TUnit)]) Type2.
Proof.
  intros [K|(? & ? & ? & [=] & _)]%node_of_type2. apply node_of_type1 in K as [_ parts].
  now destruct (node_of_type1 _ _ _ (parts _ (or_introl eq_refl))).
Qed.
