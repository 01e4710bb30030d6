(** Checks and runs a program with the extracted code, and says how that ended in the terms of
    docs/backends.md and spec/evaluation.md. *)

(** An exit code, and what goes to standard error. *)
type ending = { code : int; said : string }

exception Ended of ending

(** Ends with this code and [error: ] before the text. *)
val fail : int -> string -> 'a

(** How an action ends: with 0 unless it raises [Ended] or runs out of stack or memory. *)
val ending_of : (unit -> unit) -> ending

(** These take the bytes of a file, and raise [Ended] unless it is a program. *)

val parse : file:string -> string -> Verified.Source.expr
val check : file:string -> string -> Verified.tm

(** Raises [Ended] unless the program exits. With no [fuel] it may never return. *)
val run : ?fuel:int -> Verified.tm -> input:string -> write:(string -> unit) -> unit

(** Raises [Ended] for a trap. *)
val conclude : Verified.outcome -> unit

(** Ends the command, as this file uses that, which the definition lacks. *)
val leave_out : string -> string -> 'a

(** Exit codes. *)

val rejected : int
val cut_short : int
val broken : int
val unsupported : int
