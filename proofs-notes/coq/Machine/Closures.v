(** The machine's values and environments, and what reducing a redex may ask of it. *)

From Lozenge Require Export Primitives AritySearch Ropes Tries.

Record bindings (X : Type) := Bindings { bound_terms : list X; bound_types : list delayed }.
Arguments Bindings {X}.
Arguments bound_terms {X}.
Arguments bound_types {X}.

(** A form whose operands are evaluated. It is a value, or else a member of a [let rec] that has all its
    arguments: the name of a member of arity 0 is bound to one of those. *)
Inductive val :=
| Closure (op : Op.t) (operands : list val) (bodies : list (scope * tm)) (env : bindings val)
| QueueVal (cells : rope val)
| ArrayVal (place : nat) (capacity : Z) (elements : trie val)
| TableVal (elements : trie val).

Notation environment := (bindings val).

Definition no_bindings : environment := Bindings [] [].

Definition plain (op : Op.t) (operands : list val) : val := Closure op operands [] no_bindings.

(** The pattern that matches what [plain] makes. *)
Notation Plain op operands := (Closure op operands [] _) (only parsing).

(** With no bodies the environment is dropped, so that data keeps nothing else alive. *)
Definition build (op : Op.t) (operands : list val) (bodies : list (scope * tm)) (env : environment) : val :=
  match bodies, op with
  | [], Op.Queue => QueueVal (rope_of operands)
  | [], Op.Array place capacity => ArrayVal place capacity (trie_of operands)
  | [], Op.Table => TableVal (trie_of operands)
  | [], _ => plain op operands
  | _, _ => Closure op operands bodies env
  end.

Definition unit_val : val := plain Op.Unit [].

(** A variable out of range stands for [unit], so there is no invariant about scope to keep. *)
Definition term_at (n : nat) (env : environment) : val := nth n (bound_terms env) unit_val.

Definition bind (vs : list val) (env : environment) : environment :=
  Bindings (vs ++ bound_terms env) (bound_types env).

Definition bind_type (A : delayed) (env : environment) : environment :=
  Bindings (bound_terms env) (A :: bound_types env).

Definition bind_group (arities : list nat) (group : list (scope * tm)) (env : environment) : environment :=
  bind (map (fun j => Closure (Op.Member arities j) [] group env) (seq 0 (length arities))) env.

(** A [state] but for its store, with the output latest first. *)
Record effects := Effects { to_read : bytes; emitted : bytes; places : nat }.

Inductive slot := WaitingSlot (v : val) | RunningSlot | DoneSlot (v : val) | ElementsSlot (elements : trie val).

(** A [store]. *)
Record memory := Memory { slots : branches slot; next_slot : address; once_slots : list (once_key * address) }.

Definition no_memory : memory := Memory Bare 1 [].

Inductive action :=
| Yield (v : val) (io : effects)
(** Evaluate [e], and apply the result to the [arguments]. *)
| Enter (e : tm) (env : environment) (arguments : list val)
(** Evaluate [e], whose variables are [vs], in the memory [m]. *)
| Resume (e : tm) (vs : list val) (m : memory)
(** Finish the search for the arities of [group], and then evaluate [e]. *)
| Measure (s : search) (group : list (scope * tm)) (e : tm) (env : environment)
| Raise (t : trap)
| NoRule.
