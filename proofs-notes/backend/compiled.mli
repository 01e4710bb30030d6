(** The proved compiler, and the semantics of the IR. Each may raise [Execute.Ended]. *)

(** Checks a core program, and gives its IR as JSON. *)
val compile : file:string -> string -> string

(** Runs a JSON program for at most [fuel] instructions and exits. *)
val run : ?fuel:int -> file:string -> string -> input:string -> write:(string -> unit) -> unit
