(** spec/syntax.md, "Text": from a file's bytes to its characters. *)

(** Code points. Each line ends in one LF. *)
type t = int array

(** A line and a column, from 1. *)
type place = int * int

(** The file is not a program: where, and why. *)
exception Malformed of place * string

val decode : string -> t

(** Raises [Malformed] at the character with this index. *)
val fail : t -> int -> string -> 'a

(** In UTF-8, from the first index up to the second. *)
val slice : t -> int -> int -> string
