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

let of_nat count =
  let rec add sum : V.nat -> int = function O -> sum | S rest -> add (sum + 1) rest in
  add 0 count

let rec of_positive : V.positive -> int = function
  | XH -> 1
  | XO half -> 2 * of_positive half
  | XI half -> (2 * of_positive half) + 1

let of_n : V.n -> int = function N0 -> 0 | Npos p -> of_positive p
let digits number = String.trim (of_bytes (V.printed number))

let of_digits text =
  let is_negative = String.starts_with ~prefix:"-" text in
  let text = if is_negative then String.sub text 1 (String.length text - 1) else text in
  let push sum digit = V.Z.add (V.Z.mul (z 10) sum) (z (Char.code digit - Char.code '0')) in
  if text = "" || String.exists (fun c -> c < '0' || c > '9') text then None
  else Some ((if is_negative then V.Z.opp else Fun.id) (String.fold_left push V.Z0 text))
