(** Between OCaml's strings and numbers and Coq's, which are extracted as the inductive types that
    they are. *)

val bytes : string -> Verified.bytes
val of_bytes : Verified.bytes -> string
val string : string -> Verified.string
val of_string : Verified.string -> string

(** The argument of each is not negative. *)

val nat : int -> Verified.nat
val n : int -> Verified.n
val z : int -> Verified.z

val of_nat : Verified.nat -> int
val of_n : Verified.n -> int

(** In decimal, with any minus sign. *)

val digits : Verified.z -> string
val of_digits : string -> Verified.z option
