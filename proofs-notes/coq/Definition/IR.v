(** docs/ir.md: the first-order IR over scalars, and what it does. No form of it can hold a closure.
    Each variable has a type, and a run is stuck if a value of another is given to it or read from it. *)

From Coq Require Export FMapPositive.
From Lozenge Require Export Evaluation.

Inductive scalar_type := Truth | Integral (t : int_type) | Floating (t : float_type).
Inductive scalar := Flag (b : bool) | Whole (t : int_type) (z : Z) | Pattern (t : float_type) (z : Z).

Definition scalar_type_of (x : scalar) : scalar_type :=
  match x with Flag _ => Truth | Whole t _ => Integral t | Pattern t _ => Floating t end.

Definition same_type (a b : scalar_type) : {a = b} + {a <> b}.
Proof. repeat decide equality. Defined.

Definition same_scalar (a b : scalar) : {a = b} + {a <> b}.
Proof. decide equality; try apply Z.eq_dec; decide equality. Defined.

(** * Programs *)

Notation ir_variable := (N * scalar_type)%type.

Inductive atom := Register (x : ir_variable) | Literal (x : scalar).
Inductive operation := Primitive (p : Prim.t) | Call (index : nat).
Inductive instruction := Instruction (results : list ir_variable) (o : operation) (operands : list atom).

(** A block of the same function, and the arguments for its parameters. *)
Notation edge := (nat * list atom)%type.

Inductive exit :=
| Jump (to : edge)
| Switch (on : atom) (cases : list (scalar * edge)) (default : edge)
| Return (results : list atom)
| Fail (t : trap)
| Unreachable.

Inductive block := Block (parameters : list ir_variable) (instructions : list instruction) (last : exit).

(** The parameters of its first block are its own. *)
Inductive ir_function := Routine (results : list scalar_type) (blocks : list block).

Notation ir_program := (list ir_function).

(** * Primitives: those of Primitives.v, without the [World] *)

Definition operate (p : Prim.t) (xs : list scalar) (s : state) : option (attempt (list scalar * state)) :=
  let giving x := Some (Gives ([x], s)) in
  let trying {X} (a : attempt X) next :=
    Some match a with Gives x => Gives (next x) | Fails t => Fails t end in
  let alike (a b : scalar) result := if same_type (scalar_type_of a) (scalar_type_of b) then result else None in
  match p, xs with
  | Prim.Arithmetic o, [Whole t a as x; Whole _ b as y] =>
      alike x y (trying (arithmetic o t a b) (fun n => ([Whole t n], s)))
  | Prim.Shift o, [Whole t a; Whole I64 b] => trying (shifted o t a b) (fun n => ([Whole t n], s))
  | Prim.Compare o, [Whole _ a as x; Whole _ b as y] => alike x y (giving (Flag (compared o a b)))
  | Prim.Complement, [Whole t a] => giving (Whole t (wrap t (- a - 1)))
  | Prim.Convert to, [Whole _ a] => giving (Whole to (wrap to a))
  | Prim.WriteByte, [Whole U8 a] => Some (Gives ([], writing [byte_of a] s))
  | Prim.PrintInt, [Whole _ a] => Some (Gives ([], writing (printed a) s))
  | Prim.ReadByte, [] => trying (read_byte (unread s)) (fun got => ([Whole U8 (fst got)], reading (snd got) s))
  | Prim.AtEnd, [] => giving (Flag (is_empty (unread s)))
  | Prim.ReadInt, [] => trying (read_int (unread s)) (fun got => ([Whole I64 (fst got)], reading (snd got) s))
  | Prim.InputAt, [Whole I64 i] => giving (Whole I64 (byte_at i (unread s)))
  | Prim.FloatUnary o, [Pattern t a] => giving (Pattern t (float_unary t o a))
  | Prim.FloatBinary o, [Pattern t a as x; Pattern _ b as y] => alike x y (giving (Pattern t (float_binary t o a b)))
  | Prim.FloatCompare o, [Pattern t a as x; Pattern _ b as y] => alike x y (giving (Flag (float_compared t o a b)))
  | Prim.ToFloat to, [Whole _ a] => giving (Pattern to (float_of_integer to a))
  | Prim.ToFloat to, [Pattern t a] => giving (Pattern to (rounded to (decode t a)))
  | Prim.Truncate to, [Pattern t a] => giving (Whole to (truncated t to a))
  | Prim.ToBits t, [Pattern _ a as x] => alike x (Pattern t 0) (giving (Whole (word t) (encode t (decode t a))))
  | Prim.FromBits t, [Whole _ a as x] => alike x (Whole (word t) 0) (giving (Pattern t (encode t (decode t a))))
  | _, _ => None
  end.

(** * Running *)

Notation "'let?' x := first 'in' next" := (match first with Some x => next | None => None end)
  (at level 200, x pattern, first at level 200, next at level 200).

Notation registers := (PositiveMap.t scalar).

Definition read (r : registers) (a : atom) : option scalar :=
  match a with
  | Literal x => Some x
  | Register (name, t) =>
      let? x := PositiveMap.find (N.succ_pos name) r in
      if same_type (scalar_type_of x) t then Some x else None
  end.

Fixpoint read_all (r : registers) (atoms : list atom) : option (list scalar) :=
  match atoms with
  | [] => Some []
  | a :: atoms => let? x := read r a in let? xs := read_all r atoms in Some (x :: xs)
  end.

Fixpoint assign (variables : list ir_variable) (xs : list scalar) (r : registers) : option registers :=
  match variables, xs with
  | [], [] => Some r
  | (name, t) :: variables, x :: xs =>
      if same_type (scalar_type_of x) t then assign variables xs (PositiveMap.add (N.succ_pos name) x r) else None
  | _, _ => None
  end.

(** A call of the function with these [blocks], with what is left of the current one. *)
Inductive frame := Frame (blocks : list block) (pending : list instruction) (last : exit) (r : registers).

(** Each caller, with the variables that wait for the results. *)
Notation stack := (list (list ir_variable * frame)).

Inductive processor := Active (f : frame) (callers : stack) (s : state) | Halted (o : outcome) (output : bytes).

Definition follow (blocks : list block) (to : edge) (r : registers) : option frame :=
  let? Block parameters instructions last := nth_error blocks (fst to) in
  let? xs := read_all r (snd to) in
  let? r := assign parameters xs r in
  Some (Frame blocks instructions last r).

Fixpoint edge_for (x : scalar) (cases : list (scalar * edge)) (default : edge) : edge :=
  match cases with
  | [] => default
  | (key, to) :: cases => if same_scalar x key then to else edge_for x cases default
  end.

Definition call_of (P : ir_program) (index : nat) (xs : list scalar) (callers : stack) (s : state) :=
  let? Routine _ blocks := nth_error P index in
  Some (Active (Frame blocks [] (Jump (0, map Literal xs)) (PositiveMap.empty _)) callers s).

Definition return_to (callers : stack) (xs : list scalar) (s : state) : option processor :=
  match callers with
  | [] => Some (Halted Exit (written s))
  | (results, Frame blocks pending last r) :: callers =>
      let? r := assign results xs r in Some (Active (Frame blocks pending last r) callers s)
  end.

(** One instruction or exit. [None] if the run has ended, or is stuck. *)
Definition advance (P : ir_program) (m : option processor) : option processor :=
  match m with
  | Some (Active (Frame blocks (Instruction results o operands :: pending) last r) callers s) =>
      let waiting := (results, Frame blocks pending last r) :: callers in
      let? xs := read_all r operands in
      match o with
      | Call index => call_of P index xs waiting s
      | Primitive p =>
          let? result := operate p xs s in
          match result with
          | Gives (ys, s) => return_to waiting ys s
          | Fails t => Some (Halted (Trapped t) (written s))
          end
      end
  | Some (Active (Frame blocks [] last r) callers s) =>
      let going to := let? f := follow blocks to r in Some (Active f callers s) in
      match last with
      | Jump to => going to
      | Switch on cases default => let? x := read r on in going (edge_for x cases default)
      | Return results => let? xs := read_all r results in return_to callers xs s
      | Fail t => Some (Halted (Trapped t) (written s))
      | Unreachable => None
      end
  | _ => None
  end.

(** Where a run on this input is after [n] steps. *)
Definition after (n : nat) (P : ir_program) (input : bytes) : option processor :=
  repeatedly n (advance P) (call_of P 0 [] [] (starting input)).

Definition output_so_far (m : processor) : bytes :=
  match m with Active _ _ s => written s | Halted _ output => output end.
