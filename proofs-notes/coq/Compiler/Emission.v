(** Writing the IR. Variables, blocks and functions are numbered in the order in which they are made, and
    each piece of code goes on to the block after its last. Nothing that is written is changed or moved. *)

From Lozenge Require Export Statics.

(** The numbers of the next variable, block and function. *)
Record position := Position { next_name : N; next_label : nat; next_index : nat }.

Record residue := Residue { names_made : N; blocks_made : list block; functions_made : ir_program }.

Definition generator (X : Type) := position -> option (X * residue).

Definition past (out : residue) (here : position) : position :=
  Position (names_made out + next_name here) (length (blocks_made out) + next_label here)
    (length (functions_made out) + next_index here).

Definition joined (a b : residue) : residue :=
  Residue (names_made a + names_made b) (blocks_made a ++ blocks_made b) (functions_made a ++ functions_made b).

Definition just {X} (x : X) : generator X := fun _ => Some (x, Residue 0 [] []).

Definition refuse {X} : generator X := fun _ => None.

Definition bind {X Y} (first : generator X) (next : X -> generator Y) : generator Y := fun here =>
  let? (x, a) := first here in let? (y, b) := next x (past a here) in Some (y, joined a b).

Notation "x <- first ;; next" := (bind first (fun x => next))
  (at level 100, first at next level, right associativity).

Definition in_turn {X Y} (f : X -> generator Y) : list X -> generator (list Y) :=
  fix each xs := match xs with [] => just [] | x :: xs => y <- f x ;; ys <- each xs ;; just (y :: ys) end.

Definition one_block (b : block) : residue := Residue 0 [b] [].

Definition leave (last : exit) : generator static := fun _ => Some (Never, one_block (Block [] [] last)).

(** Gives the number of the first result. *)
Definition perform (o : operation) (operands : list atom) (results : list scalar_type) : generator N :=
  fun here =>
  let instruction := Instruction (numbered (next_name here) results) o operands in
  Some (next_name here, Residue (width results) [Block [] [instruction] (Jump (S (next_label here), []))] []).

(** A block at which edges meet. *)
Definition meeting (types : list scalar_type) (here : position) : residue :=
  Residue (width types) [Block (numbered (next_name here) types) [] (Jump (S (next_label here), []))] [].

Definition branch (tag : atom) (yes no : edge) : residue :=
  one_block (Block [] [] (Switch tag [(Flag true, yes)] no)).

Definition select (tag : atom) (yes no : list atom) : generator (list atom) := fun here =>
  let types := map atom_type yes in
  let choice := branch tag (S (next_label here), yes) (S (next_label here), no) in
  Some (map Register (numbered (next_name here) types), joined choice (meeting types (past choice here))).

Definition next_block (here : position) : position :=
  Position (next_name here) (S (next_label here)) (next_index here).

(** Runs one of two pieces of code. Where they meet, a tag says which, and each value has new leaves. *)
Definition fork (tag : atom) (yes no : generator static) : generator (atom * static * static) := fun here =>
  let at_yes := next_block here in
  let? (a, of_yes) := yes at_yes in
  let at_no := next_block (past of_yes at_yes) in
  let? (b, of_no) := no at_no in
  let at_end := next_block (past of_no at_no) in
  let (from_yes, from_no) := (nodup same_atom (leaves a), nodup same_atom (leaves b)) in
  let (types_of_yes, types_of_no) := (map atom_type from_yes, map atom_type from_no) in
  let arriving flag atoms := one_block (Block [] [] (Jump (next_label at_end, Literal (Flag flag) :: atoms))) in
  let first := N.succ (next_name at_end) in
  Some
    ((Register (next_name at_end, Truth), relabel (received from_yes first) a,
      relabel (received from_no (first + width from_yes)) b),
     joined (branch tag (next_label at_yes, []) (next_label at_no, []))
       (joined of_yes (joined (arriving true (from_yes ++ blanks types_of_no))
          (joined of_no (joined (arriving false (blanks types_of_yes ++ from_no))
             (meeting (Truth :: types_of_yes ++ types_of_no) at_end)))))).

(** A function that is yet to be written. Its [content] never goes on to a next block. *)
Record draft := Draft { taking : list scalar_type; giving : list scalar_type; content : generator static }.

(** The functions themselves, and those that they define, which are numbered from [next]. *)
Fixpoint write_all (drafts : list draft) (next : nat) : option (ir_program * ir_program) :=
  match drafts with
  | [] => Some ([], [])
  | d :: drafts =>
      let start := Position 0 0 next in
      let entry := meeting (taking d) start in
      let? (_, out) := content d (past entry start) in
      let? (own, inner) := write_all drafts (length (functions_made out) + next) in
      Some (Routine (giving d) (blocks_made entry ++ blocks_made out) :: own, functions_made out ++ inner)
  end.

(** The drafts are given the number of the first of them, so that they can call one another. *)
Definition define (drafts : nat -> list draft) : generator nat := fun here =>
  let drafts := drafts (next_index here) in
  let? (own, inner) := write_all drafts (length drafts + next_index here) in
  Some (next_index here, Residue 0 [] (own ++ inner)).
