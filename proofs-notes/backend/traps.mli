(** What follows [trap: ] when a run ends in one. *)

val kind : Verified.trap -> string
val of_kind : string -> Verified.trap option
