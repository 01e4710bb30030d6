(** The primitives by name, without the [#]. *)

type t =
  | Plain of Verified.Prim.t  (** spec/primitives.md and spec/floats.md *)
  | In_place of Verified.InPlace.t  (** spec/in-place.md *)
  | Arena of Verified.Arena.t  (** spec/arena.md, but for [#once], which also has its site *)
  | Foreign  (** spec/foreign.md and the functions of the C library, which the Coq definition leaves out *)

val named : string -> t option

(** Of one that is not [Foreign]. *)
val name : t -> string
