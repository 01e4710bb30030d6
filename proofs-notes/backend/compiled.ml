module V = Verified

exception Too_much_work

(* It shares no function, so its work can be exponential. Allocation measures that the same on any machine. *)
let most_words : float = 2e8

let within_budget (work : unit -> 'a) : 'a option =
  let limit = Gc.minor_words () +. most_words in
  let alarm = Gc.create_alarm (fun () -> if Gc.minor_words () > limit then raise Too_much_work) in
  let result = try Some (work ()) with Too_much_work -> None in
  Gc.delete_alarm alarm;
  result

let depth : V.nat Lazy.t = lazy (Bridge.nat (1 lsl 17))

let compile ~file bytes =
  let program = Execute.check ~file bytes in
  let decline why = Execute.fail Execute.unsupported (file ^ ": " ^ why) in
  if not (V.covered program) then decline "the proved compiler leaves out data in place, tables and the arena";
  match within_budget (fun () -> V.compile (Lazy.force depth) program) with
  | Some (Some functions) -> Json.print (Ir_json.write functions)
  | Some None -> Execute.fail Execute.cut_short (file ^ ": the proved compiler runs out of fuel")
  | None -> decline "it is too large without shared functions"

let run ?(fuel = max_int) ~file bytes ~input ~write =
  let program =
    try Ir_json.read (Json.parse bytes) with
    | Json.Malformed why -> Execute.fail Execute.rejected (file ^ ": " ^ why)
    | Ir_json.Left_out what -> Execute.leave_out file what
  in
  let delivered = ref 0 in
  let deliver machine =
    let output = Bridge.of_bytes (V.output_so_far machine) in
    write (String.sub output !delivered (String.length output - !delivered));
    delivered := String.length output
  in
  let rec go (steps : int) (machine : V.processor) : unit =
    match machine with
    | Halted (outcome, _) -> deliver machine; Execute.conclude outcome
    | Active _ when steps = fuel -> deliver machine; Execute.fail Execute.cut_short "out of fuel"
    | Active _ -> (
        (* So that an endless program is heard from. *)
        if steps land 0xfffff = 0 then deliver machine;
        match V.fast_advance program (Some machine) with
        | Some next -> go (steps + 1) next
        | None -> deliver machine; Execute.fail Execute.broken "the IR is stuck")
  in
  match V.call_of program O [] [] (V.starting (Bridge.bytes input)) with
  | Some machine -> go 0 machine
  | None -> Execute.fail Execute.rejected (file ^ ": there is no function 0")
