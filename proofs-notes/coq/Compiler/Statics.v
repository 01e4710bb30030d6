(** What the partial evaluator knows of a value: all of it but its scalars. *)

From Lozenge Require Export IR.

Inductive maker := AUnit | AWorld | ATuple | ALabel (label : string).

(** How data is flattened to scalars. A sum is a chain of [Either]s, each with a tag. *)
Inductive layout := Scalar (t : scalar_type) | Fixed (h : maker) (parts : list layout)
  | Either (first others : layout) | Void.

(** What a variable does with its entry. A member of a [let rec] that has no parameter is [Called]. *)
Inductive use := Plain | Called | Dropped.

Inductive static :=
(** No run comes to this value: it follows a trap or a tail call. *)
| Never
| Leaf (a : atom)
| Built (h : maker) (parts : list static)
(** Where two branches have met. *)
| Choice (tag : atom) (yes no : static)
| Closure (binds : scope) (types : nat -> ty) (body : tm) (captured : list (use * static))
(** A member of a [let rec]: a function of the IR, with the arguments that it has so far. *)
| Function (index : nat) (supplied : list atom) (awaited : list layout) (result : layout).

Notation static_environment := (list (use * static)).

Definition same_maker (a b : maker) : {a = b} + {a <> b}.
Proof. decide equality. apply string_dec. Defined.

Definition same_atom (a b : atom) : {a = b} + {a <> b}.
Proof. decide equality; [decide equality; [apply same_type|apply N.eq_dec]|apply same_scalar]. Defined.

Fixpoint same_layout (a b : layout) {struct a} : {a = b} + {a <> b}.
Proof. decide equality; [apply same_type|apply (list_eq_dec same_layout)|apply same_maker]. Defined.

Definition atom_type (a : atom) : scalar_type :=
  match a with Register (_, t) => t | Literal x => scalar_type_of x end.

Definition blank (t : scalar_type) : scalar :=
  match t with Truth => Flag false | Integral t => Whole t 0 | Floating t => Pattern t 0 end.

(** They fill the places of an alternative that is not taken. *)
Definition blanks (types : list scalar_type) : list atom := map Literal (map blank types).

Definition width {X} (xs : list X) : N := N.of_nat (length xs).

Fixpoint numbered (first : N) (types : list scalar_type) : list ir_variable :=
  match types with [] => [] | t :: types => (first, t) :: numbered (N.succ first) types end.

(** * Leaves *)

Fixpoint leaves (v : static) : list atom :=
  match v with
  | Never => []
  | Leaf a => [a]
  | Built _ parts => flat_map leaves parts
  | Choice tag yes no => tag :: leaves yes ++ leaves no
  | Closure _ _ _ captured => flat_map (fun entry => leaves (snd entry)) captured
  | Function _ supplied _ _ => supplied
  end.

Fixpoint relabel (f : atom -> atom) (v : static) : static :=
  match v with
  | Never => Never
  | Leaf a => Leaf (f a)
  | Built h parts => Built h (map (relabel f) parts)
  | Choice tag yes no => Choice (f tag) (relabel f yes) (relabel f no)
  | Closure binds types body captured =>
      Closure binds types body (map (fun entry => (fst entry, relabel f (snd entry))) captured)
  | Function index supplied awaited result => Function index (map f supplied) awaited result
  end.

Notation leaves_in := (flat_map (fun entry : use * static => leaves (snd entry))).
Notation relabel_in f := (map (fun entry : use * static => (fst entry, relabel f (snd entry)))).

(** The parameter that receives [a], when [passed] go to those from [first] on. *)
Fixpoint received (passed : list atom) (first : N) (a : atom) : atom :=
  match passed with
  | [] => a
  | b :: passed => if same_atom a b then Register (first, atom_type a) else received passed (N.succ first) a
  end.

(** * Captures *)

Fixpoint mentions (n : nat) (e : tm) : bool :=
  match e with
  | Var m => n =? m
  | Form _ es bodies =>
      existsb (mentions n) es || existsb (fun b => mentions (names (fst b) + n) (snd b)) bodies
  end.

Fixpoint keeping (is_used : nat -> bool) (env : static_environment) : static_environment :=
  match env with
  | [] => []
  | entry :: env => (if is_used 0 then entry else (Dropped, Never)) :: keeping (fun n => is_used (S n)) env
  end.

(** If each closure held all those before it, their leaves would double with each [let]. *)
Definition captured_by (bodies : list (scope * tm)) : static_environment -> static_environment :=
  keeping (fun n => existsb (fun b => mentions (names (fst b) + n) (snd b)) bodies).
