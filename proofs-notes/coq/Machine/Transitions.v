(** An environment machine. A transition is one step of Definition/Evaluation.v, or one move in the
    search for arities. *)

From Lozenge Require Export Focusing Memory.

Fixpoint enter_arm (label : string) (v : val) (labels : list string) (arms : list (scope * tm)) env :=
  match labels, arms with
  | known :: labels, (Names 1, e) :: arms =>
      if String.eqb label known then Enter e (bind [v] env) [] else enter_arm label v labels arms env
  | [], [(Names 0, e)] => Enter e env []
  | _, _ => NoRule
  end.

Definition call_member (arities : list nat) (i : nat) (vs : list val) (group : list (scope * tm)) env :=
  match nth_error arities i, nth_error group i with
  | Some wanted, Some (Names n, e) =>
      if (wanted =? length vs) && (n =? length arities) then Enter e (bind_group arities group env) vs
      else NoRule
  | _, _ => NoRule
  end%bool.

(** The rules of [reduces], in its order, but with E-RecArg beside E-Beta. *)
Definition contract (op : Op.t) (vs : list val) (bodies : list (scope * tm)) env (io : effects) (m : memory) :=
  match op, vs, bodies with
  | Op.Apply, [Closure Op.Lambda [] [(Names 1, e)] home; v], [] => Enter e (bind [v] home) []
  | Op.Apply, [Closure (Op.Member arities i) received group home; v], [] =>
      Yield (Closure (Op.Member arities i) (received ++ [v]) group home) io
  | Op.TypeApply A, [Closure Op.TypeLambda [] [(TypeName, e)] home], [] =>
      Enter e (bind_type (delay A (bound_types env)) home) []
  | Op.Let, [v], [(Names 1, e)] => Enter e (bind [v] env) []
  | Op.LetTuple, [Plain Op.Tuple fields], [(Names n, e)] =>
      if length fields =? n then Enter e (bind fields env) [] else NoRule
  | Op.LetType A, [], [(TypeName, e)] => Enter e (bind_type (delay A (bound_types env)) env) []
  | Op.If, [Plain (Op.Bool c) []], [(Names 0, a); (Names 0, b)] => Enter (if c then a else b) env []
  | Op.Case labels, [Plain (Op.Inject label) [v]], arms => enter_arm label v labels arms env
  | Op.LetRec signatures, [], (Names n, e) :: group =>
      if length signatures =? n then Measure (start_search signatures (bound_types env)) group e env
      else NoRule
  | Op.Member arities i, _, group => call_member arities i vs group env
  | Op.Prim p, _, [] => do_primitive p vs io
  | Op.InPlace p, _, [] => do_in_place p vs io
  | Op.Arena p, _, [] => do_in_arena p vs m
  | Op.Error text, [], [] => Raise (Raised text)
  | _, _, _ => NoRule
  end.

Inductive control :=
| Focused (found : focus)
| Measuring (s : search) (group : list (scope * tm)) (e : tm) (env : environment) (k : list frame)
| Aborted (t : trap)
| Jammed.

Record machine := Machine { control_of : control; effects_of : effects; memory_of : memory }.

Definition perform (a : action) (k : list frame) (io : effects) (m : memory) : machine :=
  match a with
  | Yield v io => Machine (Focused (ascend (recall v k) k)) io m
  | Enter e env arguments =>
      let k := applying arguments k in Machine (Focused (ascend (descend e env k) k)) io m
  | Resume e vs m => Machine (Focused (ascend (descend e (Bindings vs []) k) k)) io m
  | Measure s group e env => Machine (Measuring s group e env k) io m
  | Raise t => Machine (Aborted t) io m
  | NoRule => Machine Jammed io m
  end.

Definition keep_measuring (s : search) (group : list (scope * tm)) (e : tm) (env : environment) : action :=
  match search_on s with
  | Searching s => Measure s group e env
  | Found arities => Enter e (bind_group arities group env) []
  | NoArity => NoRule
  end.

Definition halted (m : machine) : bool :=
  match control_of m with Focused (Redex _ _ _ _ _) | Measuring _ _ _ _ _ => false | _ => true end.

Definition transition (m : machine) : machine :=
  let io := effects_of m in
  let memory := memory_of m in
  match control_of m with
  | Focused (Redex op vs bodies env k) => perform (contract op vs bodies env io memory) k io memory
  | Measuring s group e env k => perform (keep_measuring s group e env) k io memory
  | _ => m
  end.

Definition load (program : tm) (input : bytes) : machine :=
  perform (Enter program no_bindings [world_val]) [] (Effects input [] 0) no_memory.
