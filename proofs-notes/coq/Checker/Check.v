(** The checker: from a program as it is written to a term. Sound.v proves that the term is typed. *)

From Lozenge Require Export Source.
From Lozenge Require Import Elaborators ArenaSignatures.

Fixpoint elaborate (fuel : nat) (source : Source.expr) : elaborator :=
  let part := elaborate fuel in
  concluding fuel
    match source with
    | Source.Name x => variable x
    | Source.Constant c => literal c
    | Source.Constants element cs =>
        primitive fuel NoClue (fun _ => table_signature element (length cs))
          (map (fun c => concluding fuel (literal c)) cs)
    | Source.Function x annotation e => function fuel x annotation (part e)
    | Source.Application f e => application fuel (part f) (part e)
    | Source.TypeFunction x k e => type_function fuel x k (part e)
    | Source.TypeApplication e A => type_application fuel (part e) A
    | Source.Fields es => tuple fuel (map part es)
    | Source.Labelled label e => labelled fuel label (part e)
    | Source.Conditional c yes no => conditional (part c) (part yes) (part no)
    | Source.Cases m e arms rest =>
        cases fuel m (part e) (map (fun a => (fst a, part (snd a))) arms) (option_map part rest)
    | Source.Binding m [x] e b => let_name m x (part e) (part b)
    | Source.Binding m xs e b => let_tuple fuel m xs (part e) (part b)
    | Source.Group members b => let_rec fuel (map (fun f => (fst f, part (snd f))) members) (part b)
    | Source.Alias x k A b => let_type fuel x k A (part b)
    | Source.RecursiveAliases members b => let_recursive_types fuel members (part b)
    | Source.Primitive p es => primitive fuel (prim_clue p) (prim_signature p) (map part es)
    | Source.InPlacePrimitive p es => primitive fuel (in_place_clue p) (in_place_signature p) (map part es)
    | Source.ArenaPrimitive p es =>
        fun E => primitive fuel (arena_clue p) (arena_signature fuel (type_entries E) p) (map part es) E
    | Source.Raise text => error text
    | Source.Annotation e A => annotated fuel (part e) A
    end.

(** T-Program *)
Definition elaborate_program (fuel : nat) (source : Source.expr) : answer tm :=
  let! e := elaborate fuel source (Environment [] []) (Some (Arrow One TWorld TWorld)) in
  let! _ := scale Many (uses e) in
  Found (term e).

(** [Undecided] says that the fuel ran out while types were being reduced. *)
Inductive judgement := Accepted (e : tm) | Rejected (why : string) | Undecided.

Definition check (fuel : nat) (source : Source.expr) : judgement :=
  match elaborate_program fuel source with
  | Found e => Accepted e
  | Refused why => Rejected why
  | OutOfFuel => Undecided
  end.
