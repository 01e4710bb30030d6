(** The IR of Definition/IR.v in the format of docs/ir.md. *)

(** The file has a type, an operation or an exit that the definition lacks. *)
exception Left_out of string

val write : Verified.ir_function list -> Json.t

(** It checks only the form. A program with wrong types gets stuck when it runs. *)
val read : Json.t -> Verified.ir_function list
