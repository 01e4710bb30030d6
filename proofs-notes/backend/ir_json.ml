module V = Verified
open Json

exception Left_out of string

let types : (string * V.scalar_type) list =
  [ ("bool", V.Truth); ("f32", Floating F32); ("f64", Floating F64) ]
  @ List.map
      (fun (name, t) -> (name, V.Integral t))
      [ ("i8", V.I8); ("i16", I16); ("i32", I32); ("i64", I64); ("u8", U8); ("u16", U16); ("u32", U32); ("u64", U64) ]

(* Writing *)

let each (one : 'a -> t) (items : 'a list) : t = List (List.map one items)
let type_name (t : V.scalar_type) : t = String (fst (List.find (fun (_, known) -> known = t) types))

let write_function (needs : int -> unit) (V.Routine (results, blocks) : V.ir_function) : t =
  let numbers = Hashtbl.create 64 and variables = ref [] in
  let typed t = (match t with V.Floating _ -> needs 5 | _ -> ()); ("type", type_name t) in
  let variable (name, t) =
    let key = (Bridge.of_n name, t) in
    if not (Hashtbl.mem numbers key) then (
      Hashtbl.add numbers key (Hashtbl.length numbers);
      variables := Object [ ("name", Null); typed t ] :: !variables);
    Number (Hashtbl.find numbers key)
  in
  let constant (x : V.scalar) =
    let digits = match x with Flag b -> if b then "1" else "0" | Whole (_, z) | Pattern (_, z) -> Bridge.digits z in
    Object [ typed (V.scalar_type_of x); ("value", String digits) ]
  in
  let atom : V.atom -> t = function Register x -> Object [ ("variable", variable x) ] | Literal x -> constant x in
  let edge (block, arguments) = Object [ ("block", Number (Bridge.of_nat block)); ("arguments", each atom arguments) ] in
  let instruction (V.Instruction (results, operation, operands)) =
    let op =
      match operation with
      | Call index -> [ ("op", String "call"); ("function", Number (Bridge.of_nat index)) ]
      | Primitive0 (Convert _) -> [ ("op", String "convert") ]
      | Primitive0 p ->
          if p = InputAt then needs 6;
          [ ("op", String (Primitives.name (Plain p))) ]
    in
    Object (op @ [ ("operands", each atom operands); ("results", each variable results) ])
  in
  let kind name fields = Object (("kind", String name) :: fields) in
  let exit : V.exit -> t = function
    | Jump next -> kind "jump" [ ("to", edge next) ]
    | Switch (on, cases, default) ->
        let case (key, next) = Object [ ("key", constant key); ("to", edge next) ] in
        kind "switch" [ ("on", atom on); ("cases", each case cases); ("default", edge default) ]
    | Return results -> kind "return" [ ("results", each atom results) ]
    | Fail trap -> kind "trap" [ ("trap", String (Traps.kind trap)) ]
    | Unreachable -> kind "unreachable" []
  in
  let block (V.Block (parameters, instructions, last)) =
    let parameters = each variable parameters in
    Object [ ("parameters", parameters); ("instructions", each instruction instructions); ("exit", exit last) ]
  in
  let blocks = each block blocks and results = each (fun t -> snd (typed t)) results in
  Object [ ("name", String "proved"); ("results", results); ("variables", List (List.rev !variables)); ("blocks", blocks) ]

let write functions =
  let version = ref 1 in
  let functions = each (write_function (fun needed -> version := max !version needed)) functions in
  let later = if !version = 1 then [] else [ ("library", Bool false); ("cells", Number 0); ("records", List []) ] in
  Object ([ ("format", String "lozenge-ir"); ("version", Number !version) ] @ later @ [ ("functions", functions) ])

(* Reading *)

let read_type (name : t) : V.scalar_type =
  match List.assoc_opt (string name) types with Some t -> t | None -> raise (Left_out (string name))

let read_constant (json : t) : V.scalar =
  let t = read_type (field "type" json) in
  match (t, Bridge.of_digits (string (field "value" json))) with
  | _, None -> raise (Malformed "expected the digits of a constant")
  | Truth, Some z -> Flag (z <> Z0)
  | Integral t, Some z -> Whole (t, z)
  | Floating t, Some z -> Pattern (t, z)

let position (count : int) (json : t) : int =
  if number json < count then number json else raise (Malformed (Printf.sprintf "nothing has the number %d" (number json)))

(* Reads a number below [count]. They are in unary, so each shares the one before it. *)
let index_below (count : int) : t -> V.nat =
  let all = Array.make count V.O in
  for i = 1 to count - 1 do all.(i) <- V.S all.(i - 1) done;
  fun json -> all.(position count json)

let read_function (function_index : t -> V.nat) (json : t) : V.ir_function =
  let types = Array.of_list (list (fun one -> read_type (field "type" one)) (field "variables" json)) in
  let blocks = list Fun.id (field "blocks" json) in
  let block_index = index_below (List.length blocks) in
  let variable json = let i = position (Array.length types) json in (Bridge.n i, types.(i)) in
  let atom json : V.atom =
    if has "variable" json then Register (variable (field "variable" json)) else Literal (read_constant json)
  in
  let edge json = (block_index (field "block" json), list atom (field "arguments" json)) in
  let instruction json =
    let results = list variable (field "results" json) and name = string (field "op" json) in
    let operation : V.operation =
      match (name, results, Primitives.named name) with
      | "call", _, _ -> Call (function_index (field "function" json))
      | "convert", [ (_, Integral t) ], _ -> Primitive0 (Convert t)
      | _, _, Some (Plain p) -> Primitive0 p
      | _ -> raise (Left_out name)
    in
    V.Instruction (results, operation, list atom (field "operands" json))
  in
  let exit json : V.exit =
    match string (field "kind" json) with
    | "jump" -> Jump (edge (field "to" json))
    | "switch" ->
        let case json = (read_constant (field "key" json), edge (field "to" json)) in
        Switch (atom (field "on" json), list case (field "cases" json), edge (field "default" json))
    | "return" -> Return (list atom (field "results" json))
    | "trap" -> (
        let kind = string (field "trap" json) in
        match Traps.of_kind kind with Some trap -> Fail trap | None -> raise (Left_out kind))
    | "unreachable" -> Unreachable
    | other -> raise (Left_out other)
  in
  let block json =
    V.Block (list variable (field "parameters" json), list instruction (field "instructions" json), exit (field "exit" json))
  in
  Routine (list read_type (field "results" json), List.map block blocks)

let read json =
  if string (field "format" json) <> "lozenge-ir" then raise (Malformed "expected the format `lozenge-ir`");
  if number (field "version" json) > 8 then raise (Left_out "a later version");
  if has "library" json && field "library" json <> Bool false then raise (Left_out "library");
  let functions = list Fun.id (field "functions" json) in
  List.map (read_function (index_below (List.length functions))) functions
