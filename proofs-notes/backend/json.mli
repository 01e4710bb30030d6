(** As much of JSON as the IR uses. Its numbers are natural. *)

type t = Null | Bool of bool | Number of int | String of string | List of t list | Object of (string * t) list

exception Malformed of string

val print : t -> string
val parse : string -> t

(** Each raises [Malformed] for a value of another form. *)

val field : string -> t -> t
val has : string -> t -> bool
val number : t -> int
val string : t -> string
val list : (t -> 'a) -> t -> 'a list
