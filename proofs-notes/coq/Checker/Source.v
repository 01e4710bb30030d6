(** A program as it is written, with names and annotations: spec/syntax.md without its short forms. *)

From Lozenge Require Export Terms.

Definition name := string.

Module Written.
  Inductive type :=
  (** A variable, an alias or a base type. *)
  | Name (x : name)
  | Function (m : mult) (from to : type)
  | Product (fields : list (mult * type))
  | Sum (alternatives : list (string * (mult * type)))
  | Quantified (x : name) (k : kind) (body : type)
  | Abstraction (x : name) (k : option kind) (body : type)
  | Application (function argument : type)
  | Holder (h : holder) (content : type)
  (** [#Lazy[(state, value)]] *)
  | Suspension (state value : type)
  | Recursive (members : list (name * type)) (chosen : name).
End Written.

Module Source.
  Inductive expr :=
  | Name (x : name)
  (** [Op.Unit], [Op.Bool], [Op.Number] or [Op.Float]. *)
  | Constant (c : Op.t)
  (** [#table[…]], with the type of its first item. *)
  | Constants (element : Former.base) (items : list Op.t)
  | Function (x : name) (annotation : option (mult * Written.type)) (body : expr)
  | Application (function argument : expr)
  | TypeFunction (x : name) (k : option kind) (body : expr)
  | TypeApplication (function : expr) (argument : Written.type)
  | Fields (fields : list expr)
  | Labelled (label : string) (payload : expr)
  | Conditional (condition yes no : expr)
  (** Each arm is a label, a name and a body. [rest] is the arm for [_]. *)
  | Cases (m : mult) (scrutinee : expr) (arms : list (string * name * expr)) (rest : option expr)
  (** One name binds the value. More take a tuple apart. *)
  | Binding (m : mult) (pattern : list name) (value body : expr)
  | Group (members : list (name * Written.type * expr)) (body : expr)
  | Alias (x : name) (k : option kind) (definition : Written.type) (body : expr)
  (** [type rec X = A and …; body] *)
  | RecursiveAliases (members : list (name * Written.type)) (body : expr)
  | Primitive (p : Prim.t) (operands : list expr)
  (** The capacity in [InPlace.NewArray] and [InPlace.FullArray] is ignored: it comes from the type. *)
  | InPlacePrimitive (p : InPlace.t) (operands : list expr)
  (** The type in [Arena.Once] is ignored likewise. *)
  | ArenaPrimitive (p : Arena.t) (operands : list expr)
  | Raise (text : string)
  | Annotation (e : expr) (annotation : Written.type).
End Source.
