module V = Verified

type ending = { code : int; said : string }

exception Ended of ending

let rejected : int = 1
let trapped : int = 3
let cut_short : int = 4
let broken : int = 70
let unsupported : int = 77
let fail code why = raise (Ended { code; said = "error: " ^ why ^ "\n" })

let ending_of action =
  try
    (try action () with
    | Stack_overflow -> fail cut_short "stack overflow"
    | Out_of_memory -> fail cut_short "out of memory");
    { code = 0; said = "" }
  with Ended ending -> ending

let leave_out (file : string) (what : string) : 'a =
  fail unsupported (Printf.sprintf "%s: the Coq definition leaves out `%s`" file what)

let parse ~file bytes =
  try Parser.program (Text.decode bytes) with
  | Parser.Foreign primitive -> leave_out file ("#" ^ primitive)
  | Text.Malformed ((line, column), why) ->
      fail rejected (Printf.sprintf "%s:%d:%d: %s" file line column why)

(* The checker's fuel is in unary, so the large amount is made only if the small one runs out. *)
let depths : V.nat Lazy.t list = [ lazy (Bridge.nat 1000); lazy (Bridge.nat (1 lsl 21)) ]

let check ~file bytes =
  let source = parse ~file bytes in
  let rec within = function
    | [] -> fail cut_short (file ^ ": the types take too long to reduce")
    | depth :: greater -> (
        match V.check (Lazy.force depth) source with
        | Accepted program -> program
        | Undecided -> within greater
        | Rejected why -> (
            match Bridge.of_string why with
            | "unknown type Ptr" -> leave_out file "Ptr"
            | why -> fail rejected (file ^ ": " ^ why)))
  in
  within depths

let conclude : V.outcome -> unit = function
  | Exit -> ()
  | Trapped trap -> raise (Ended { code = trapped; said = "trap: " ^ Traps.kind trap ^ "\n" })

(* The machine gives its output only when it stops. So that an endless program is heard from, it is
   stopped, and started again with more fuel. *)
let run ?(fuel = max_int / 8) program ~input ~write =
  let input = Bridge.bytes input in
  let rec attempt steps delivered =
    let deliver output =
      let output = Bridge.of_bytes output in
      write (String.sub output delivered (String.length output - delivered));
      String.length output
    in
    match V.run (Bridge.n steps) program input with
    | OutOfFuel0 output when steps < fuel -> attempt (min fuel (8 * steps)) (deliver output)
    | OutOfFuel0 output ->
        ignore (deliver output);
        fail cut_short "out of fuel"
    | Ended (outcome, output) ->
        ignore (deliver output);
        conclude outcome
    | Stuck output ->
        ignore (deliver output);
        fail broken "a checked program is stuck"
  in
  attempt (min fuel (1 lsl 18)) 0
