module V = Verified

let raised : string = "error: "

let kind : V.trap -> string = function
  | DivisionByZero -> "division by zero"
  | Overflow -> "overflow"
  | NoNumber -> "no number"
  | EndOfInput -> "end of input"
  | OutOfBounds -> "index out of bounds"
  | Raised text -> raised ^ Bridge.of_string text

let of_kind text =
  if String.starts_with ~prefix:raised text then
    let start = String.length raised in
    Some (V.Raised (Bridge.string (String.sub text start (String.length text - start))))
  else List.find_opt (fun trap -> kind trap = text) [ DivisionByZero; Overflow; NoNumber; EndOfInput; OutOfBounds ]
