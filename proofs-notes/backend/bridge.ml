module V = Verified

let ascii : char -> V.ascii =
  let make code =
    let bit i = code land (1 lsl i) <> 0 in
    V.Ascii (bit 0, bit 1, bit 2, bit 3, bit 4, bit 5, bit 6, bit 7)
  in
  let all = Array.init 256 make in
  fun c -> all.(Char.code c)

let of_ascii (V.Ascii (b0, b1, b2, b3, b4, b5, b6, b7) : V.ascii) : char =
  let push bit code = (2 * code) + Bool.to_int bit in
  Char.chr (List.fold_right push [ b0; b1; b2; b3; b4; b5; b6; b7 ] 0)

let bytes text = String.fold_right (fun c rest -> ascii c :: rest) text []
let of_bytes bytes = String.of_seq (Seq.map of_ascii (List.to_seq bytes))
let string text = String.fold_right (fun c rest -> V.String (ascii c, rest)) text V.EmptyString
let of_string text = of_bytes (V.list_ascii_of_string text)

let nat count =
  let rec add count sum = if count = 0 then sum else add (count - 1) (V.S sum) in
  add count V.O

let rec positive (i : int) : V.positive =
  if i = 1 then XH else if i land 1 = 0 then XO (positive (i / 2)) else XI (positive (i / 2))

let n i = if i = 0 then V.N0 else V.Npos (positive i)
let z i = if i = 0 then V.Z0 else V.Zpos (positive i)
