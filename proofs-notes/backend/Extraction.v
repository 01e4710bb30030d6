(** The checker, the machine, the compiler and the steps of the IR as OCaml.
    Only [bool], [option], [unit], [list], pairs and [sumbool]
    become OCaml's own types. Numbers and strings stay as the proofs know them. *)

From Coq Require Import ExtrOcamlBasic.
From Lozenge Require Floats Checker.Check Machine.Run.
(* Last, so that where two names clash, it is these that get a number. *)
From Lozenge Require Compile FastIR KindedTyping.
Import Types.

Extraction "backend/verified.ml" Check.check Run.run Z.add Z.mul Z.opp Z.ltb Floats.decimal Floats.float_unary
  list_ascii_of_string Compile.compile KindedTyping.covered FastIR.fast_advance IR.call_of IR.output_so_far Primitives.starting.
