type t = Null | Bool of bool | Number of int | String of string | List of t list | Object of (string * t) list

exception Malformed of string

let print value =
  let out = Buffer.create 4096 in
  let add = Buffer.add_string out in
  let quoted text =
    let escaped = function
      | ('\000' .. '\031' | '"' | '\\') as c -> Printf.bprintf out "\\u%04x" (Char.code c)
      | c -> Buffer.add_char out c
    in
    add "\""; String.iter escaped text; add "\""
  in
  let between first last one items =
    add first;
    List.iteri (fun i item -> if i > 0 then add ","; one item) items;
    add last
  in
  let rec write = function
    | Null -> add "null"
    | Bool b -> add (string_of_bool b)
    | Number n -> add (string_of_int n)
    | String text -> quoted text
    | List items -> between "[" "]" write items
    | Object fields -> between "{" "}" (fun (name, value) -> quoted name; add ":"; write value) fields
  in
  write value;
  add "\n";
  Buffer.contents out

let parse text =
  let at = ref 0 in
  let expected what = raise (Malformed (Printf.sprintf "expected %s at byte %d" what !at)) in
  let peek () = if !at < String.length text then text.[!at] else '\000' in
  let take length =
    if !at + length > String.length text then expected "more";
    at := !at + length;
    String.sub text (!at - length) length
  in
  let rec token () = match peek () with ' ' | '\n' | '\r' | '\t' -> incr at; token () | c -> c in
  let accept c = token () = c && (incr at; true) in
  let expect c = if not (accept c) then expected (Printf.sprintf "`%c`" c) in
  let escape () =
    match (take 1).[0] with
    | ('"' | '\\' | '/') as c -> Char.code c
    | 'b' -> 8 | 't' -> 9 | 'n' -> 10 | 'f' -> 12 | 'r' -> 13
    | 'u' -> Option.value (int_of_string_opt ("0x" ^ take 4)) ~default:(-1)
    | _ -> -1
  in
  let quoted () =
    let out = Buffer.create 16 in
    expect '"';
    while peek () <> '"' do
      match take 1 with
      | "\\" ->
          let code = escape () in
          if Uchar.is_valid code then Buffer.add_utf_8_uchar out (Uchar.of_int code)
          else expected "an escape of one character"
      | byte -> Buffer.add_string out byte
    done;
    incr at;
    Buffer.contents out
  in
  let until last one =
    let rec more items = if accept ',' then more (one () :: items) else (expect last; List.rev items) in
    if accept last then [] else more [ one () ]
  in
  let word spelling meaning = if take (String.length spelling) = spelling then meaning else expected "a value" in
  let rec value () =
    match token () with
    | '"' -> String (quoted ())
    | '[' -> incr at; List (until ']' value)
    | '{' -> incr at; Object (until '}' (fun () -> let name = quoted () in expect ':'; (name, value ())))
    | 'n' -> word "null" Null
    | 't' -> word "true" (Bool true)
    | 'f' -> word "false" (Bool false)
    | _ -> (
        let start = !at in
        while '0' <= peek () && peek () <= '9' do incr at done;
        match int_of_string_opt (String.sub text start (!at - start)) with
        | Some n when n < 1 lsl 32 -> Number n
        | _ -> expected "a value")
  in
  let whole = value () in
  ignore (token ());
  if !at < String.length text then expected "the end" else whole

let has name = function Object fields -> List.mem_assoc name fields | _ -> false

let field name = function
  | Object fields when List.mem_assoc name fields -> List.assoc name fields
  | _ -> raise (Malformed ("expected an object with `" ^ name ^ "`"))

let number = function Number n -> n | _ -> raise (Malformed "expected a number")
let string = function String text -> text | _ -> raise (Malformed "expected a string")
let list each = function List items -> List.map each items | _ -> raise (Malformed "expected a list")
