(** spec/syntax.md, "Grammar": one function for each production. Short forms are written out. Names,
    and the ranges of numbers, are left to the checker. *)

(** The program has this primitive of spec/foreign.md. *)
exception Foreign of string

(** Raises [Foreign] or [Text.Malformed]. *)
val program : Text.t -> Verified.Source.expr
