(** spec/syntax.md, "Tokens". They are read one at a time, as only the parser knows where [-o] is
    one. Every error is [Text.Malformed]. *)

type token =
  | Name of string
  | Label of string
  | Primitive of string
  | Number of Verified.int_type * Verified.z
  | Float of Verified.float_type * Verified.z  (** With its bits. *)
  | Quoted of string
  | Mark of string  (** A keyword or punctuation. [λ], [Λ] and [∀] stand for both their spellings. *)
  | End

type t

val start : Text.t -> t
val peek : t -> token
val advance : t -> unit

(** Where the next token starts in the text. *)
val offset : t -> int

(** Whether the next token is this mark. *)
val sees : t -> string -> bool

(** Each passes over something if it comes next, and says whether it did. *)

val accept : t -> string -> bool
val accept_one : t -> bool
val accept_linear_arrow : t -> bool

(** Fails at the next token, which is not what the text describes. *)
val expected : t -> string -> 'a

(** Passes over a mark that must come next. *)
val expect : t -> string -> unit
