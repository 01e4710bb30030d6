module V = Verified

type token =
  | Name of string
  | Label of string
  | Primitive of string
  | Number of V.int_type * V.z
  | Float of V.float_type * V.z
  | Quoted of string
  | Mark of string
  | End

(* [token] is the text from [start] up to [stop]. *)
type t = { text : Text.t; mutable token : token; mutable start : int; mutable stop : int }

(* Characters *)

let small_lambda : int = 0x3BB
let capital_lambda : int = 0x39B
let for_all : int = 0x2200

(* The character at [i] if it is ASCII, or else one that no rule names. *)
let ascii (text : Text.t) (i : int) : char =
  if i < Array.length text && text.(i) < 0x80 then Char.unsafe_chr text.(i) else '\x80'

let beyond_ascii (has : Uchar.t -> bool) (text : Text.t) (i : int) : bool =
  i < Array.length text && text.(i) >= 0x80 && has (Uchar.of_int text.(i))

let is_space (text : Text.t) (i : int) : bool =
  match ascii text i with
  | ' ' | '\t' .. '\r' -> true
  | _ -> beyond_ascii (fun u -> Uucp.White.is_white_space u || Uchar.equal u Uchar.bom) text i

let is_letter (text : Text.t) (i : int) : bool =
  match ascii text i with
  | 'a' .. 'z' | 'A' .. 'Z' | '_' -> true
  | _ ->
      beyond_ascii Uucp.Alpha.is_alphabetic text i
      && text.(i) <> small_lambda
      && text.(i) <> capital_lambda

let is_numeral (u : Uchar.t) : bool =
  match Uucp.Gc.general_category u with `Nd | `Nl | `No -> true | _ -> false

let is_in_name (text : Text.t) (i : int) : bool =
  match ascii text i with
  | '0' .. '9' | '\'' -> true
  | _ -> is_letter text i || beyond_ascii is_numeral text i

let is_alphanumeric (text : Text.t) (i : int) : bool =
  match ascii text i with 'a' .. 'z' | 'A' .. 'Z' | '0' .. '9' -> true | _ -> false

let digit (text : Text.t) (i : int) : int =
  match ascii text i with
  | '0' .. '9' -> text.(i) - Char.code '0'
  | 'a' .. 'f' -> text.(i) - Char.code 'a' + 10
  | 'A' .. 'F' -> text.(i) - Char.code 'A' + 10
  | _ -> max_int

let is_digit (base : int) (text : Text.t) (i : int) : bool = digit text i < base

(* The first index from [i] on that fails [test]. *)
let rec past (test : Text.t -> int -> bool) (text : Text.t) (i : int) : int =
  if i < Array.length text && test text i then past test text (i + 1) else i

(* Tokens. Each reader takes the index of the first character, and gives that after the last. *)

let rec skip (text : Text.t) (i : int) : int =
  let i = past is_space text i in
  match (ascii text i, ascii text (i + 1)) with
  | '/', '/' -> skip text (past (fun text i -> ascii text i <> '\n') text i)
  | '/', '*' ->
      let is_inside text i = ascii text i <> '*' || ascii text (i + 1) <> '/' in
      let close = past is_inside text (i + 2) in
      if close = Array.length text then Text.fail text i "this comment has no `*/`";
      skip text (close + 2)
  | _ -> i

let word (text : Text.t) (start : int) : token * int =
  let stop = past is_in_name text start in
  match Text.slice text start stop with
  | "forall" -> (Mark "∀", stop)
  | ( "let" | "rec" | "and" | "type" | "if" | "then" | "else" | "case" | "True" | "False" | "unit" )
    as keyword ->
      (Mark keyword, stop)
  | name -> (Name name, stop)

let is_in_number (text : Text.t) (i : int) : bool = is_alphanumeric text i || ascii text i = '_'

let value (base : int) (text : Text.t) (first : int) (last : int) (high : V.z) : V.z =
  let rec from i sum =
    if i = last then sum
    else from (i + 1) (V.Z.add (V.Z.mul (Bridge.z base) sum) (Bridge.z (digit text i)))
  in
  from first high

let infinity (t : V.float_type) : V.z = V.decimal t (Bridge.z 1) (Bridge.z 400)

let named_float : string -> token option =
  let nan t = V.float_unary t Sqrt (V.float_unary t Neg (infinity t)) in
  function
  | "inf32" -> Some (Float (F32, infinity F32))
  | "inf64" -> Some (Float (F64, infinity F64))
  | "nan32" -> Some (Float (F32, nan F32))
  | "nan64" -> Some (Float (F64, nan F64))
  | _ -> None

(* [None] if the digits at [start] have no fraction, exponent or suffix of a float after them. *)
let float (text : Text.t) (start : int) : (token * int) option =
  let digits = past (is_digit 10) text in
  let point = digits start in
  let last = if ascii text point = '.' && is_digit 10 text (point + 1) then digits (point + 1) else point in
  let first_of_power = last + if String.contains "+-" (ascii text (last + 1)) then 2 else 1 in
  let has_power = ascii text last = 'e' && is_digit 10 text first_of_power in
  let suffix = if has_power then digits first_of_power else last in
  let stop = past is_in_number text suffix in
  let made (t : V.float_type) =
    let whole = value 10 text start point V.Z0 and places = max 0 (last - point - 1) in
    (* Past this, every numeral is zero or too large. *)
    let most = 400 + last - start in
    let size = if has_power then int_of_string_opt (Text.slice text first_of_power suffix) else Some 0 in
    let size = min most (Option.value size ~default:most) in
    let power = (if has_power && ascii text (last + 1) = '-' then -size else size) - places in
    let power = if power < 0 then V.Z.opp (Bridge.z (-power)) else Bridge.z power in
    let bits = V.decimal t (value 10 text (last - places) last whole) power in
    if not (V.Z.ltb bits (infinity t)) then Text.fail text start "this literal rounds to infinity";
    Some (Float (t, bits), stop)
  in
  match Text.slice text suffix stop with
  | "f32" -> made F32
  | "f64" -> made F64
  | _ when suffix = point -> None
  | "" -> made F64
  | other -> Text.fail text suffix ("`" ^ other ^ "` is not the suffix of a float")

let integer (text : Text.t) (start : int) : token * int =
  let is_hexadecimal = ascii text start = '0' && ascii text (start + 1) = 'x' in
  let base, first = if is_hexadecimal then (16, start + 2) else (10, start) in
  let last = past (is_digit base) text first in
  let stop = past is_in_number text last in
  if last = first then Text.fail text start "this number has no digits";
  let int_type : V.int_type =
    match Text.slice text last stop with
    | "i8" -> I8 | "i16" -> I16 | "i32" -> I32 | "i64" | "" -> I64
    | "u8" -> U8 | "u16" -> U16 | "u32" -> U32 | "u64" -> U64
    | suffix -> Text.fail text last ("`" ^ suffix ^ "` is not the suffix of a number")
  in
  (Number (int_type, value base text first last V.Z0), stop)

let escape (text : Text.t) (start : int) : Uchar.t * int =
  match (ascii text (start + 1), ascii text (start + 2)) with
  | 'n', _ -> (Uchar.of_char '\n', start + 2)
  | 't', _ -> (Uchar.of_char '\t', start + 2)
  | (('\\' | '"') as c), _ -> (Uchar.of_char c, start + 2)
  | 'u', '{' -> (
      let close = past (is_digit 16) text (start + 3) in
      match int_of_string_opt ("0x" ^ Text.slice text (start + 3) close) with
      | Some code when ascii text close = '}' && Uchar.is_valid code ->
          (Uchar.of_int code, close + 1)
      | _ -> Text.fail text start "this escape names no Unicode scalar value")
  | _ -> Text.fail text start "unknown escape"

let quoted (text : Text.t) (start : int) : token * int =
  let buffer = Buffer.create 16 in
  let rec from i =
    if i = Array.length text || ascii text i = '\n' then
      Text.fail text start "this string is not closed on its line"
    else if ascii text i = '"' then (Quoted (Buffer.contents buffer), i + 1)
    else
      let u, next = if ascii text i = '\\' then escape text i else (Uchar.of_int text.(i), i + 1) in
      Buffer.add_utf_8_uchar buffer u;
      from next
  in
  from (start + 1)

let token (text : Text.t) (i : int) : token * int =
  let rest test make =
    let stop = past test text (i + 1) in
    (make (Text.slice text (i + 1) stop), stop)
  in
  match (ascii text i, ascii text (i + 1)) with
  | _ when i = Array.length text -> (End, i)
  | '0' .. '9', _ -> ( match float text i with Some found -> found | None -> integer text i)
  | '"', _ -> quoted text i
  | '\'', _ when is_letter text (i + 1) -> rest is_in_name (fun label -> Label label)
  | '#', _ when is_alphanumeric text (i + 1) ->
      rest is_alphanumeric (fun name -> Option.value (named_float name) ~default:(Primitive name))
  | '\\', _ -> (Mark "λ", i + 1)
  | '/', '\\' -> (Mark "Λ", i + 2)
  | ':', ':' | '-', '>' | ('=' | '!' | '<' | '>'), '=' -> (Mark (Text.slice text i (i + 2)), i + 2)
  | ('(' | ')' | '[' | ']' | '{' | '}' | ',' | ';' | '.' | ':' | '@' | '|' as c), _
  | ('=' | '+' | '-' | '*' | '<' | '>' as c), _ ->
      (Mark (String.make 1 c), i + 1)
  | _ when is_letter text i -> word text i
  | _ when List.mem text.(i) [ small_lambda; capital_lambda; for_all ] ->
      (Mark (Text.slice text i (i + 1)), i + 1)
  | _ -> Text.fail text i (Printf.sprintf "no token starts with U+%04X here" text.(i))

(* The cursor *)

let advance lexer =
  lexer.start <- skip lexer.text lexer.stop;
  let token, stop = token lexer.text lexer.start in
  lexer.token <- token;
  lexer.stop <- stop

let start text =
  let lexer = { text; token = End; start = 0; stop = 0 } in
  advance lexer;
  lexer

let peek lexer = lexer.token
let sees lexer mark = match lexer.token with Mark next -> String.equal next mark | _ -> false

let advance_if (lexer : t) (is_next : bool) : bool =
  if is_next then advance lexer;
  is_next

let accept lexer mark = advance_if lexer (sees lexer mark)

let accept_one lexer =
  advance_if lexer (ascii lexer.text lexer.start = '1' && lexer.stop = lexer.start + 1)

let accept_linear_arrow lexer =
  let is_next = sees lexer "-" && ascii lexer.text lexer.stop = 'o' in
  if is_next then lexer.stop <- lexer.stop + 1;
  advance_if lexer is_next

let offset lexer = lexer.start

let expected lexer wanted =
  let found =
    if lexer.token = End then "the end of the file"
    else "`" ^ Text.slice lexer.text lexer.start lexer.stop ^ "`"
  in
  Text.fail lexer.text lexer.start ("expected " ^ wanted ^ ", found " ^ found)

let expect lexer mark = if not (accept lexer mark) then expected lexer ("`" ^ mark ^ "`")
