(** The checker and the machine as OCaml. Only [bool], [option], [unit], [list], pairs and [sumbool]
    become OCaml's own types. Numbers and strings stay as the proofs know them. *)

From Coq Require Import ExtrOcamlBasic.
From Lozenge Require Floats Checker.Check Machine.Run.
Import Types.

Extraction "backend/verified.ml" Check.check Run.run Z.add Z.mul Z.opp Z.ltb Floats.decimal Floats.float_unary list_ascii_of_string.
