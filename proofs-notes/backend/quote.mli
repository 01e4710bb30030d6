(** Programs and bytes in Coq's own syntax, for coq/Examples. *)

(** Each prints [Definition name := ….] *)

val program : name:string -> Verified.Source.expr -> unit
val bytes : name:string -> string -> unit
