(** Puts a term together from its checked parts. All of linearity is here. *)

From Lozenge Require Export Holding Typing.

(** [term : type ▷ uses], where [uses] is exact. *)
Record elaborated := Elaborated { term : tm; type : ty; uses : list nat }.

Definition operand := (mult * elaborated)%type.
Inductive body := Body (runs : mult) (binds : binding) (content : elaborated).

Definition field_of (o : operand) : field := (fst o, type (snd o)).

(** [m·U] *)
Definition scale (m : mult) (U : list nat) : answer (list nat) :=
  match m, U with
  | Many, _ :: _ => Refused "a linear variable could be used more than once"
  | _, _ => Found U
  end.

(** [U ⊎ V] *)
Definition join_disjoint (U V : list nat) : answer (list nat) :=
  insist forallb (fun i => negb (occurs i V)) U else "a linear variable is used twice" in Found (U ++ V).

(** [U ∪ V] *)
Definition join (U V : list nat) : list nat := filter (fun i => negb (occurs i V)) U ++ V.

Fixpoint operands_use (operands : list operand) : answer (list nat) :=
  match operands with
  | [] => Found []
  | (m, e) :: operands => let! U := scale m (uses e) in let! V := operands_use operands in join_disjoint U V
  end.

Fixpoint bodies_use (bodies : list body) : answer (list nat) :=
  match bodies with
  | [] => Found []
  | Body m b e :: bodies =>
      let! U := scale m (outside (names (scope_of b)) (uses e)) in
      let! V := bodies_use bodies in
      Found (join U V)
  end.

Definition assemble (op : Op.t) (operands : list operand) (bodies : list body) (A : ty) : answer elaborated :=
  let! U := operands_use operands in
  let! V := bodies_use bodies in
  let! W := join_disjoint U V in
  let es := map (fun o => term (snd o)) operands in
  Found (Elaborated (Form op es (map (fun '(Body _ b e) => (scope_of b, term e)) bodies)) A W).
