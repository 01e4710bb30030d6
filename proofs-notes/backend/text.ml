type t = int array
type place = int * int

exception Malformed of place * string

let line_feed : int = 0x0A
let carriage_return : int = 0x0D

let fail text index why =
  let after (line, column) c = if c = line_feed then (line + 1, 1) else (line, column + 1) in
  raise (Malformed (Array.fold_left after (1, 1) (Array.sub text 0 index), why))

let decode bytes =
  let starts prefix = String.starts_with ~prefix bytes in
  let encoding, fold, mark =
    if starts "\xFF\xFE" then ("UTF-16", Uutf.String.fold_utf_16le, 2)
    else if starts "\xFE\xFF" then ("UTF-16", Uutf.String.fold_utf_16be, 2)
    else ("UTF-8", Uutf.String.fold_utf_8, if starts "\xEF\xBB\xBF" then 3 else 0)
  in
  let text = Array.make (String.length bytes) 0 and length = ref 0 in
  let add previous _ = function
    | `Malformed _ -> fail text !length ("the file is not valid " ^ encoding)
    | `Uchar u ->
        let c = Uchar.to_int u in
        if c = 0 && encoding = "UTF-8" then fail text !length "the file has a zero byte";
        if not (previous = carriage_return && c = line_feed) then begin
          text.(!length) <- (if c = carriage_return then line_feed else c);
          incr length
        end;
        c
  in
  ignore (fold ~pos:mark add 0 bytes);
  Array.sub text 0 !length

let slice text start stop =
  let buffer = Buffer.create (stop - start) in
  for i = start to stop - 1 do
    Buffer.add_utf_8_uchar buffer (Uchar.of_int text.(i))
  done;
  Buffer.contents buffer
