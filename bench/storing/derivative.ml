open Common

type expr =
  | Number of int
  | X
  | Add of expr * expr
  | Times of expr * expr
  | Power of expr * expr
  | Log of expr

let rec add (f : expr) (g : expr) : expr =
  match (f, g) with
  | Number m, Number n -> Number (m + n)
  | Number 0, _ -> g
  | _, Number 0 -> f
  | _, Number _ -> add g f
  | Number m, Add (Number n, g) -> add (Number (m + n)) g
  | _, Add ((Number _ as n), g) -> add n (add f g)
  | Add (f, h), _ -> add f (add h g)
  | _ -> Add (f, g)

let rec times (f : expr) (g : expr) : expr =
  match (f, g) with
  | Number m, Number n -> Number (m * n)
  | Number 0, _ -> f
  | _, Number 0 -> g
  | Number 1, _ -> g
  | _, Number 1 -> f
  | _, Number _ -> times g f
  | Number m, Times (Number n, g) -> times (Number (m * n)) g
  | _, Times ((Number _ as n), g) -> times n (times f g)
  | Times (f, h), _ -> times f (times h g)
  | _ -> Times (f, g)

let power (f : expr) (g : expr) : expr =
  match g with Number 0 -> Number 1 | Number 1 -> f | _ -> Power (f, g)

let rec derive (whole : expr) : expr =
  match whole with
  | Number _ -> Number 0
  | X -> Number 1
  | Add (f, g) -> add (derive f) (derive g)
  | Times (f, g) -> add (times f (derive g)) (times g (derive f))
  | Power (f, g) ->
      let of_base = times (times g (derive f)) (power f (Number (-1))) in
      times whole (add of_base (times (Log f) (derive g)))
  | Log f -> times (derive f) (power f (Number (-1)))

let rec size (whole : expr) : int =
  match whole with
  | Add (f, g) | Times (f, g) | Power (f, g) -> size f + size g
  | Log f -> size f
  | Number _ | X -> 1

let rec repeat (n : int) (f : expr) : unit =
  if n > 0 then (
    let g = derive f in
    print (size g);
    repeat (n - 1) g)

let () = repeat (read_int ()) (Power (X, X))
