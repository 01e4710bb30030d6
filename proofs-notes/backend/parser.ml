open Lexer
module V = Verified
module Source = V.Source
module Written = V.Written

exception Foreign of string

(* OCaml evaluates arguments in no fixed order, so each part that reads tokens has its own [let]. *)

let rec separated (mark : string) (item : t -> 'a) (l : t) : 'a list =
  let first = item l in
  first :: (if accept l mark then separated mark item l else [])

let after (mark : string) (item : t -> 'a) (l : t) : 'a =
  expect l mark;
  item l

let before (mark : string) (item : t -> 'a) (l : t) : 'a =
  let result = item l in
  expect l mark;
  result

let optional (mark : string) (item : t -> 'a) (l : t) : 'a option =
  if accept l mark then Some (item l) else None

let taking (l : t) (result : 'a) : 'a =
  advance l;
  result

let name (l : t) : V.string =
  match peek l with Name x -> taking l (Bridge.string x) | _ -> expected l "a name"

let label (l : t) : V.string =
  match peek l with Label x -> taking l (Bridge.string x) | _ -> expected l "a label"

let multiplicity (l : t) : V.mult = if accept_one l then One else Many

(* Kinds *)

let rec kind (l : t) : V.kind =
  let left = katom l in
  if accept l "->" then Operator (left, kind l) else left

and katom (l : t) : V.kind =
  match peek l with
  | Name "Type1" -> taking l (V.Proper Order1)
  | Name "Type2" -> taking l (V.Proper Order2)
  | Name "Type3" -> taking l (V.Proper Order3)
  | Mark "(" -> after "(" (before ")" kind) l
  | _ -> expected l "a kind"

(* Types *)

let starts_tatom : token -> bool = function
  | Name _ | Primitive ("Cell" | "Queue" | "Array" | "Table" | "Shared" | "Lazy" | "Mutable") -> true
  | Mark ("(" | "[" | "∀" | "λ" | "rec") -> true
  | _ -> false

(* [Unit], whatever that name has come to mean. *)
let unit_type : Written.coq_type = Name (Bridge.string "()")

let capacity (l : t) : V.z =
  match peek l with Number (I64, n) -> taking l n | _ -> expected l "a capacity that is an `Int`"

let rec type_ (l : t) : Written.coq_type =
  let rec applied f = if starts_tatom (peek l) then applied (Written.Application (f, tatom l)) else f in
  let left = applied (tatom l) in
  if accept l "->" then Function (Many, left, type_ l)
  else if accept_linear_arrow l then Function (One, left, type_ l)
  else left

and tatom (l : t) : Written.coq_type =
  let opening = peek l in
  if not (starts_tatom opening) then expected l "a type";
  advance l;
  match opening with
  | Name x -> Name (Bridge.string x)
  | Mark "(" -> (
      match field l with
      | Many, inner when accept l ")" -> inner
      | first -> Product (first :: after "," (before ")" (separated "," field)) l))
  | Mark "[" -> Sum (before "]" (separated "|" alternative) l)
  | Mark "∀" ->
      let x = name l in
      let k = after "::" kind l in
      Quantified (x, k, after "." type_ l)
  | Mark "λ" ->
      let x = name l in
      let k = optional "::" kind l in
      Abstraction (x, k, after "." type_ l)
  | Primitive "Shared" -> Holder (SharedOf, after "[" (before "]" type_) l)
  | Primitive "Mutable" -> Holder (MutableOf, after "[" (before "]" type_) l)
  | Primitive "Lazy" -> (
      match after "[" type_ l with
      | Product [ (Many, state); (Many, value) ] -> after "]" (fun _ -> Written.Suspension (state, value)) l
      | _ -> expected l "a pair, of a state and a value")
  | Primitive ("Cell" | "Queue" as holder) ->
      let m, content = after "[" (before "]" field) l in
      Holder ((if holder = "Cell" then CellOf m else QueueOf m), content)
  | Primitive holder ->
      let n = after "[" capacity l in
      Holder ((if holder = "Array" then ArrayOf n else TableOf n), after "," (before "]" type_) l)
  | _ ->
      let x = name l in
      if accept l "." then Recursive ([ (x, type_ l) ], x)
      else
        let group = members x l in
        Recursive (group, after "." name l)

(* The first name has been read. *)
and members (first : V.string) (l : t) : (V.string * Written.coq_type) list =
  let definition = after "=" type_ l in
  (first, definition) :: (if accept l "and" then members (name l) l else [])

and field (l : t) : V.mult * Written.coq_type =
  let m = multiplicity l in
  (m, type_ l)

and alternative (l : t) : V.string * (V.mult * Written.coq_type) =
  let tag = label l in
  (tag, if sees l "|" || sees l "]" then (Many, unit_type) else field l)

(* Expressions *)

let starts_atom : token -> bool = function
  | Name _ | Number _ | Float _ | Label _ | Primitive _ -> true
  | Mark ("unit" | "True" | "False" | "(" | "case" | "λ" | "Λ" | "if" | "let" | "type") -> true
  | _ -> false

let constant (l : t) : V.Op.t =
  let is_negative = accept l "-" in
  match peek l with
  | Number (t, n) -> taking l (V.Op.Number (t, if is_negative then V.Z.opp n else n))
  | Float (t, bits) -> taking l (V.Op.Float (t, if is_negative then V.float_unary t Neg bits else bits))
  | Mark ("True" | "False" as truth) when not is_negative -> taking l (V.Op.Bool (truth = "True"))
  | _ -> expected l "a number"

let table (l : t) : Source.expr =
  match peek l with
  | Quoted text ->
      let byte c = V.Op.Number (U8, Bridge.z (Char.code c)) in
      taking l (Source.Constants (Int U8, List.of_seq (Seq.map byte (String.to_seq text))))
  | _ -> (
      match separated "," constant l with
      | Number (t, _) :: _ as items -> Constants (Int t, items)
      | Float (t, _) :: _ as items -> Constants (Float t, items)
      | items -> Constants (Bool, items))

let comparison : token -> V.Prim.comparison option = function
  | Mark "==" -> Some Eq
  | Mark "!=" -> Some Ne
  | Mark "<" -> Some Lt
  | Mark "<=" -> Some Le
  | Mark ">" -> Some Gt
  | Mark ">=" -> Some Ge
  | _ -> None

let arithmetic (o : V.Prim.arithmetic) (a : Source.expr) (b : Source.expr) : Source.expr =
  Primitive (Arithmetic o, [ a; b ])

let param (l : t) : V.string * (V.mult * Written.coq_type) option =
  let m = multiplicity l in
  let x = name l in
  (x, if m = One || sees l ":" then Some (m, after ":" type_ l) else None)

let pattern (l : t) : V.string list =
  if accept l "(" then before ")" (separated "," name) l else [ name l ]

let message (l : t) : V.string =
  match peek l with Quoted text -> taking l (Bridge.string text) | _ -> expected l "a string"

let rec expr (l : t) : Source.expr =
  let left = sum l in
  match comparison (peek l) with
  | Some o ->
      advance l;
      Primitive (Compare o, [ left; sum l ])
  | None -> left

and sum (l : t) : Source.expr =
  let rec more left =
    if accept l "+" then more (arithmetic Add left (product l))
    else if accept l "-" then more (arithmetic Sub left (product l))
    else left
  in
  more (product l)

and product (l : t) : Source.expr =
  let rec more left = if accept l "*" then more (arithmetic Mul left (app l)) else left in
  more (app l)

and app (l : t) : Source.expr =
  let rec more (f : Source.expr) =
    if accept l "@" then more (TypeApplication (f, tatom l))
    else if starts_atom (peek l) then more (Application (f, atom l))
    else f
  in
  more (head l)

and head (l : t) : Source.expr =
  match peek l with
  | Mark "-" -> Constant (constant l)
  | Label _ ->
      let tag = label l in
      Labelled (tag, if starts_atom (peek l) then atom l else Constant Unit)
  | _ -> atom l

and atom (l : t) : Source.expr =
  let past_it (rest : t -> Source.expr) = rest (taking l l) in
  match peek l with
  | Name _ -> Name (name l)
  | Label _ -> Labelled (label l, Constant Unit)
  | Number _ | Float _ | Mark ("True" | "False") -> Constant (constant l)
  | Mark "unit" -> taking l (Source.Constant Unit)
  | Mark "(" -> past_it (before ")" parenthesised)
  | Mark "case" -> past_it case
  | Mark "λ" -> past_it function_
  | Mark "Λ" -> past_it type_function
  | Mark "if" -> past_it conditional
  | Mark "let" -> past_it binding
  | Mark "type" -> past_it alias
  | Primitive "error" -> past_it (fun l -> Raise (after "[" (before "]" message) l))
  | Primitive "table" -> past_it (after "[" (before "]" table))
  | Primitive "once" ->
      let site = Bridge.z (offset l) in
      past_it (fun l -> ArenaPrimitive (Once (site, TVar O), operands l))
  | Primitive p -> (
      match Primitives.named p with
      | Some (Plain p) -> past_it (fun l -> Primitive (p, operands l))
      | Some (In_place p) -> past_it (fun l -> InPlacePrimitive (p, operands l))
      | Some (Arena p) -> past_it (fun l -> ArenaPrimitive (p, operands l))
      | Some Foreign ->
          past_it (fun l ->
              expect l "[";
              raise (Foreign p))
      | None -> expected l "a known primitive")
  | _ -> expected l "an expression"

and operands (l : t) : Source.expr list =
  expect l "[";
  if accept l "]" then [] else before "]" (separated "," expr) l

and parenthesised (l : t) : Source.expr =
  match separated "," expr l with
  | [ inner ] -> if accept l ":" then Annotation (inner, type_ l) else inner
  | fields -> Fields fields

and case (l : t) : Source.expr =
  let m = multiplicity l in
  let scrutinee = before "{" expr l in
  ignore (accept l "|");
  let labelled, rest = before "}" arms l in
  Cases (m, scrutinee, labelled, rest)

(* spec/typing.md allows [_] only as the last. *)
and arms (l : t) : ((V.string * V.string) * Source.expr) list * Source.expr option =
  match peek l with
  | Name "_" -> ([], Some (after "->" expr (taking l l)))
  | _ ->
      let tag = label l in
      let x = if sees l "->" then Bridge.string "_" else name l in
      let body = after "->" expr l in
      let others, rest = if accept l "|" then arms l else ([], None) in
      (((tag, x), body) :: others, rest)

and function_ (l : t) : Source.expr =
  let x, annotation = if accept l "(" then before ")" param l else param l in
  Function (x, annotation, after "." expr l)

and type_function (l : t) : Source.expr =
  let x = name l in
  let k = optional "::" kind l in
  TypeFunction (x, k, after "." expr l)

and conditional (l : t) : Source.expr =
  let condition = expr l in
  let yes = after "then" expr l in
  Conditional (condition, yes, after "else" expr l)

and binding (l : t) : Source.expr =
  if accept l "rec" then
    let group = separated "and" recursive_binding l in
    Group (group, after ";" expr l)
  else
    let m = multiplicity l in
    let names = pattern l in
    let annotation = optional ":" type_ l in
    let value = after "=" expr l in
    let value = match annotation with Some a -> Source.Annotation (value, a) | None -> value in
    Binding (m, names, value, after ";" expr l)

and recursive_binding (l : t) : (V.string * Written.coq_type) * Source.expr =
  let f = name l in
  let signature = after ":" type_ l in
  ((f, signature), after "=" expr l)

and alias (l : t) : Source.expr =
  if accept l "rec" then
    let group = members (name l) l in
    RecursiveAliases (group, after ";" expr l)
  else
    let x = name l in
    let k = optional "::" kind l in
    let definition = after "=" type_ l in
    Alias (x, k, definition, after ";" expr l)

let program text =
  let l = start text in
  let e = expr l in
  if peek l <> End then expected l "the end of the file";
  e
