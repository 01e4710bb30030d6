module V = Verified

type term = Word of string | Call of string * term list | Pair of term * term | Items of term list

let rec print (out : Format.formatter) (term : term) : unit =
  let each separator = Format.pp_print_list ~pp_sep:(fun out () -> Format.fprintf out separator) in
  match term with
  | Word word -> Format.pp_print_string out word
  | Call (f, arguments) -> Format.fprintf out "@[<hov 1>(%s@ %a)@]" f (each "@ " print) arguments
  | Pair (a, b) -> Format.fprintf out "@[<hov 1>(%a,@ %a)@]" print a print b
  | Items items -> Format.fprintf out "@[<hov 1>[%a]@]" (each ";@ " print) items

let literal (text : string) : term =
  Word ("\"" ^ String.concat "\"\"" (String.split_on_char '"' text) ^ "\"")

let string (text : V.string) : term = literal (Bridge.of_string text)
let list (item : 'a -> term) (items : 'a list) : term = Items (List.map item items)
let pair (f : 'a -> term) (g : 'b -> term) ((a, b) : 'a * 'b) : term = Pair (f a, g b)

let option (item : 'a -> term) : 'a option -> term = function
  | None -> Word "None"
  | Some x -> Call ("Some", [ item x ])

let z (n : V.z) : term = Word ("(" ^ Bridge.digits n ^ ")%Z")
let mult : V.mult -> term = function One -> Word "One" | Many -> Word "Many"

let int_type : V.int_type -> term = function
  | I8 -> Word "I8" | I16 -> Word "I16" | I32 -> Word "I32" | I64 -> Word "I64"
  | U8 -> Word "U8" | U16 -> Word "U16" | U32 -> Word "U32" | U64 -> Word "U64"

let float_type : V.float_type -> term = function F32 -> Word "F32" | F64 -> Word "F64"

let rec kind : V.kind -> term = function
  | Proper Order1 -> Word "Type1"
  | Proper Order2 -> Word "Type2"
  | Proper Order3 -> Word "Type3"
  | Operator (k, k') -> Call ("Operator", [ kind k; kind k' ])

let holder : V.holder -> term = function
  | CellOf m -> Call ("CellOf", [ mult m ])
  | QueueOf m -> Call ("QueueOf", [ mult m ])
  | ArrayOf n -> Call ("ArrayOf", [ z n ])
  | TableOf n -> Call ("TableOf", [ z n ])
  | SharedOf -> Word "SharedOf"
  | LazyOf -> Word "LazyOf"
  | MutableOf -> Word "MutableOf"

let rec type_ (written : V.Written.coq_type) : term =
  let call form arguments = Call ("Written." ^ form, arguments) in
  match written with
  | Name x -> call "Name" [ string x ]
  | Function (m, a, b) -> call "Function" [ mult m; type_ a; type_ b ]
  | Product fields -> call "Product" [ list field fields ]
  | Sum alternatives -> call "Sum" [ list (pair string field) alternatives ]
  | Quantified (x, k, a) -> call "Quantified" [ string x; kind k; type_ a ]
  | Abstraction (x, k, a) -> call "Abstraction" [ string x; option kind k; type_ a ]
  | Application (f, a) -> call "Application" [ type_ f; type_ a ]
  | Holder (h, a) -> call "Holder" [ holder h; type_ a ]
  | Suspension (state, a) -> call "Suspension" [ type_ state; type_ a ]
  | Recursive (group, x) -> call "Recursive" [ list member group; string x ]

and field (f : V.mult * V.Written.coq_type) : term = pair mult type_ f
and member (m : V.string * V.Written.coq_type) : term = pair string type_ m

let constant : V.Op.t -> term = function
  | Unit -> Word "Op.Unit"
  | Bool b -> Call ("Op.Bool", [ Word (Bool.to_string b) ])
  | Number (t, n) -> Call ("Op.Number", [ int_type t; z n ])
  | Float (t, bits) -> Call ("Op.Float", [ float_type t; z bits ])
  | _ -> invalid_arg "the parser makes no other constant"

let element : V.Former.base -> term = function
  | Int t -> Call ("Former.Int", [ int_type t ])
  | Float t -> Call ("Former.Float", [ float_type t ])
  | _ -> Word "Former.Bool"

(* A constructor is its primitive's name with a capital, but for the few below. *)
let constructor (qualifier : string) (p : Primitives.t) : term =
  Word (qualifier ^ String.capitalize_ascii (Primitives.name p))

let primitive (p : V.Prim.t) : term =
  let named = constructor "Prim." (Plain p) in
  match p with
  | Arithmetic _ -> Call ("Prim.Arithmetic", [ named ])
  | Shift _ -> Call ("Prim.Shift", [ named ])
  | Compare _ -> Call ("Prim.Compare", [ named ])
  | Convert t -> Call ("Prim.Convert", [ int_type t ])
  | FloatUnary o ->
      Call ("Prim.FloatUnary", [ Word (match o with Neg -> "Prim.Neg" | Abs -> "Prim.Abs" | Sqrt -> "Prim.Sqrt") ])
  | FloatBinary o ->
      let name = match o with Plus -> "Plus" | Minus -> "Minus" | Times -> "Times" | Over -> "Over" in
      Call ("Prim.FloatBinary", [ Word ("Prim." ^ name) ])
  | FloatCompare o -> Call ("Prim.FloatCompare", [ constructor "Prim." (Plain (Compare o)) ])
  | ToFloat t -> Call ("Prim.ToFloat", [ float_type t ])
  | Truncate t -> Call ("Prim.Truncate", [ int_type t ])
  | ToBits t -> Call ("Prim.ToBits", [ float_type t ])
  | FromBits t -> Call ("Prim.FromBits", [ float_type t ])
  | _ -> named

let in_place : V.InPlace.t -> term = function
  | FullArray n -> Call ("InPlace.FullArray", [ z n ])
  | NewArray n -> Call ("InPlace.NewArray", [ z n ])
  | Set_ -> Word "InPlace.Set_"
  | p -> constructor "InPlace." (In_place p)

let arena : V.Arena.t -> term = function
  | Once (site, _) -> Call ("Arena.Once", [ z site; Word "TUnit" ])
  | p -> constructor "Arena." (Arena p)

let rec expr (source : V.Source.expr) : term =
  let call form arguments = Call (form, arguments) in
  match source with
  | Name x -> call "Name" [ string x ]
  | Constant c -> call "Constant" [ constant c ]
  | Constants (base, items) -> call "Constants" [ element base; list constant items ]
  | Function (x, a, e) -> call "Function" [ string x; option field a; expr e ]
  | Application (f, e) -> call "Application" [ expr f; expr e ]
  | TypeFunction (x, k, e) -> call "TypeFunction" [ string x; option kind k; expr e ]
  | TypeApplication (e, a) -> call "TypeApplication" [ expr e; type_ a ]
  | Fields es -> call "Fields" [ list expr es ]
  | Labelled (label, e) -> call "Labelled" [ string label; expr e ]
  | Conditional (c, a, b) -> call "Conditional" [ expr c; expr a; expr b ]
  | Cases (m, e, arms, rest) ->
      call "Cases" [ mult m; expr e; list (pair (pair string string) expr) arms; option expr rest ]
  | Binding (m, xs, e, b) -> call "Binding" [ mult m; list string xs; expr e; expr b ]
  | Group (group, b) -> call "Group" [ list (pair member expr) group; expr b ]
  | Alias (x, k, a, b) -> call "Alias" [ string x; option kind k; type_ a; expr b ]
  | RecursiveAliases (group, b) -> call "RecursiveAliases" [ list member group; expr b ]
  | Primitive (p, es) -> call "Primitive" [ primitive p; list expr es ]
  | InPlacePrimitive (p, es) -> call "InPlacePrimitive" [ in_place p; list expr es ]
  | ArenaPrimitive (p, es) -> call "ArenaPrimitive" [ arena p; list expr es ]
  | Raise text -> call "Raise" [ string text ]
  | Annotation (e, a) -> call "Annotation" [ expr e; type_ a ]

let define (name : string) (type_ : string) (term : term) : unit =
  (* The brackets that close a long term run past the margin. *)
  Format.set_geometry ~max_indent:95 ~margin:96;
  Format.printf "@[<hov 2>Definition %s : %s :=@ %a.@]@." name type_ print term

let program ~name source = define name "expr" (expr source)

let bytes ~name text =
  let code c = Word (string_of_int (Char.code c)) in
  let codes = list code (List.of_seq (String.to_seq text)) in
  define name "bytes" (Call ("map ascii_of_nat", [ codes ]))
