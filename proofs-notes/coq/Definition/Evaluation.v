(** spec/evaluation.md: the small-step semantics. Rule [E-Beta] there is [E_Beta] here. *)

From Lozenge Require Export Orders Arena.

(** [e[G]] *)
Definition tie (arities : list nat) (group : list (scope * tm)) (e : tm) : tm :=
  substitute (map (fun j => Member arities j [] group) (seq 0 (length arities))) e.

(** The term that the arms of a [case] give for ['label v]. *)
Fixpoint choose (label : string) (v : tm) (labels : list string) (arms : list (scope * tm)) :=
  match labels, arms with
  | known :: labels, (Names 1, e) :: arms =>
      if String.eqb label known then Some (substitute [v] e) else choose label v labels arms
  | [], [(Names 0, e)] => Some e
  | _, _ => None
  end.

(** A redex and what it becomes. [step] sees to it that the operands are values. *)
Inductive reduces (s : state) : tm -> result -> Prop :=
| E_Beta e v : reduces s (Apply (Lambda e) v) (Next (substitute [v] e) s)
| E_TypeBeta e A : reduces s (TypeApply (TypeLambda e) A) (Next (subst_types (replacing [A]) e) s)
| E_Let v e : reduces s (Let_ v e) (Next (substitute [v] e) s)
| E_LetTuple n vs e : length vs = n -> reduces s (LetTuple n (Tuple vs) e) (Next (substitute vs e) s)
| E_LetType A e : reduces s (LetType A e) (Next (subst_types (replacing [A]) e) s)
| E_IfTrue a b : reduces s (If (Boolean true) a b) (Next a s)
| E_IfFalse a b : reduces s (If (Boolean false) a b) (Next b s)
| E_Case label v labels arms e :
    choose label v labels arms = Some e -> reduces s (Case (Inject label v) labels arms) (Next e s)
| E_LetRec signatures n e group arities :
    length signatures = n -> Forall2 arity signatures arities ->
    reduces s (LetRec signatures n e group) (Next (tie arities group e) s)
| E_RecArg arities i vs group v :
    reduces s (Apply (Member arities i vs group) v) (Next (Member arities i (vs ++ [v]) group) s)
| E_RecCall arities i vs group e :
    nth_error arities i = Some (length vs) -> nth_error group i = Some (Names (length arities), e) ->
    reduces s (Member arities i vs group)
      (Next (fold_left (fun f v => Apply f v) vs (tie arities group e)) s)
| E_Prim p vs r : primitive s p vs r -> reduces s (Prim p vs) r
| E_InPlace p vs r : in_place s p vs r -> reduces s (InPlace p vs) r
| E_Arena p vs r : in_arena s p vs r -> reduces s (Arena p vs) r
| E_Error text : reduces s (Error text) (Trap (Raised text)).

Definition within (context : tm -> tm) (r : result) : result :=
  match r with Next e s => Next (context e) s | Trap t => Trap t end.

(** The spec's contexts [E] are all of one shape: the first operand that is not a value. *)
Inductive step (s : state) : tm -> result -> Prop :=
| step_here op vs bodies r :
    Forall value vs -> reduces s (Form op vs bodies) r -> step s (Form op vs bodies) r
| step_operand op vs e es bodies r :
    Forall value vs -> step s e r ->
    step s (Form op (vs ++ e :: es) bodies) (within (fun e' => Form op (vs ++ e' :: es) bodies) r).

Inductive steps : tm -> state -> tm -> state -> Prop :=
| no_steps e s : steps e s e s
| more_steps e s e1 s1 e2 s2 : step s e (Next e1 s1) -> steps e1 s1 e2 s2 -> steps e s e2 s2.

(** A program, on this input, comes to the term [e] in the state [s]. *)
Definition reaches (program : tm) (input : bytes) (e : tm) (s : state) : Prop :=
  steps (Apply program World) (starting input) e s.

Inductive outcome := Exit | Trapped (t : trap).

(** A run that ends, with all that it writes. *)
Inductive ends (program : tm) (input : bytes) : outcome -> bytes -> Prop :=
| by_exit s : reaches program input World s -> ends program input Exit (written s)
| by_trap e s t :
    reaches program input e s -> step s e (Trap t) -> ends program input (Trapped t) (written s).

Definition stuck (e : tm) (s : state) : Prop := e <> World /\ forall r, ~ step s e r.
