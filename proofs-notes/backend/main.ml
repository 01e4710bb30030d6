(** The command line. *)

let usage : string =
  {|usage: lozenge-coq COMMAND

  check FILE        Exits with 0 for a well-typed core program, 1 for anything else,
                    and 77 for one with pointers or foreign functions
  run FILE          Checks it, reads all of standard input, and runs it
  compile FILE      Checks it, and prints the JSON IR that the proved compiler makes. Exits with
                    77 for data in place, tables, the arena, or too much code.
  interpret FILE    Runs JSON IR by the semantics that the compiler is proved against
  batch [COMMAND]   Does `run`, `compile` or `interpret` for many. Each request is a line
                    `FUEL SOURCE_BYTES INPUT_BYTES` and then those bytes. Each reply is
                    a line `EXIT_CODE OUTPUT_BYTES ERROR_BYTES` and then those bytes.
  quote FILE...     Prints programs, and their .in and .out files, as Coq definitions

As a back end:
  lozenge conform --backend 'lozenge-coq check {src}' --runner 'lozenge-coq run {src}'|}

let misused : int = 2

let read_all (channel : in_channel) : string =
  let buffer = Buffer.create 4096 in
  let rec more () =
    Buffer.add_channel buffer channel 4096;
    more ()
  in
  try more () with End_of_file -> Buffer.contents buffer

let read (file : string) : string =
  if Sys.is_directory file then Execute.fail misused (file ^ " is a folder");
  let channel = open_in_bin file in
  Fun.protect ~finally:(fun () -> close_in channel) (fun () -> read_all channel)

let run (file : string) : unit =
  let program = Execute.check ~file (read file) in
  Execute.run program ~input:(read_all stdin) ~write:(Printf.printf "%s%!")

let interpret (file : string) : unit =
  let text = read file in
  Compiled.run ~file text ~input:(read_all stdin) ~write:(Printf.printf "%s%!")

type task = fuel:int -> string -> input:string -> write:(string -> unit) -> unit

let tasks : (string * task) list =
  let file = "request" in
  [
    ("run", fun ~fuel text -> Execute.run ~fuel (Execute.check ~file text));
    ("compile", fun ~fuel:_ text ~input:_ ~write -> write (Compiled.compile ~file text));
    ("interpret", fun ~fuel text -> Compiled.run ~fuel ~file text);
  ]

let answer (task : task) (header : string) : unit =
  match List.map int_of_string_opt (String.split_on_char ' ' header) with
  | [ Some fuel; Some source; Some input ] when min fuel (min source input) >= 0 ->
      let take length =
        try really_input_string stdin length
        with End_of_file | Invalid_argument _ ->
          Execute.fail misused ("the request `" ^ header ^ "` lacks some of its bytes")
      in
      let source = take source in
      let input = take input in
      let output = Buffer.create 256 in
      let { Execute.code; said } =
        Execute.ending_of (fun () -> task ~fuel source ~input ~write:(Buffer.add_string output))
      in
      Printf.printf "%d %d %d\n%a%s%!" code (Buffer.length output) (String.length said)
        Buffer.output_buffer output said
  | _ -> Execute.fail misused ("a request starts with three numbers, not `" ^ header ^ "`")

let rec batch (task : task) : unit =
  match input_line stdin with
  | exception End_of_file -> ()
  | header ->
      answer task header;
      batch task

let coq_name (file : string) : string =
  let name = Filename.remove_extension (Filename.basename file) in
  let is_letter = function 'a' .. 'z' | 'A' .. 'Z' -> true | _ -> false in
  let is_in_name = function '0' .. '9' | '_' -> true | c -> is_letter c in
  if name <> "" && is_letter name.[0] && String.for_all is_in_name name then name
  else Execute.fail misused (file ^ ": a name in Coq is a letter, then letters, digits and `_`")

let quote (files : string list) : unit =
  print_string
    {|(** Cases of the corpus, as `lozenge-coq quote` prints them. tests/proofs.rs keeps them the same. *)

From Lozenge Require Import Checker.Source Text.
Import Source.
Local Open Scope string_scope.
|};
  let one file =
    let stem = Filename.remove_extension file in
    let name = coq_name file in
    let beside extension suffix =
      let file = stem ^ extension in
      if Sys.file_exists file then Quote.bytes ~name:(name ^ suffix) (read file)
    in
    Printf.printf "\n(** %s *)\n" file;
    Quote.program ~name (Execute.parse ~file (read file));
    beside ".in" "_input";
    beside ".out" "_output"
  in
  List.iter one files

let command : string list -> unit = function
  | [ "check"; file ] -> ignore (Execute.check ~file (read file))
  | [ "run"; file ] -> run file
  | [ "compile"; file ] -> print_string (Compiled.compile ~file (read file))
  | [ "interpret"; file ] -> interpret file
  | [ "batch" ] -> batch (List.assoc "run" tasks)
  | [ "batch"; task ] when List.mem_assoc task tasks -> batch (List.assoc task tasks)
  | "quote" :: (_ :: _ as files) -> quote files
  | [ ("--help" | "-h") ] -> print_endline usage
  | _ -> raise (Execute.Ended { code = misused; said = usage ^ "\n" })

let () =
  let { Execute.code; said } =
    Execute.ending_of (fun () ->
        try command (List.tl (Array.to_list Sys.argv))
        with Sys_error why -> Execute.fail misused why)
  in
  prerr_string said;
  exit code
