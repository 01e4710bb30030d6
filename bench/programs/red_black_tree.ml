open Common

type colour = Red | Black
type tree = Leaf | Node of colour * tree * int * tree

let balance_left (colour : colour) (left : tree) (z : int) (d : tree) : tree =
  match (colour, left) with
  | Black, Node (Red, Node (Red, a, x, b), y, c) | Black, Node (Red, a, x, Node (Red, b, y, c)) ->
      Node (Red, Node (Black, a, x, b), y, Node (Black, c, z, d))
  | _ -> Node (colour, left, z, d)

let balance_right (colour : colour) (a : tree) (x : int) (right : tree) : tree =
  match (colour, right) with
  | Black, Node (Red, Node (Red, b, y, c), z, d) | Black, Node (Red, b, y, Node (Red, c, z, d)) ->
      Node (Red, Node (Black, a, x, b), y, Node (Black, c, z, d))
  | _ -> Node (colour, a, x, right)

let insert (tree : tree) (x : int) : tree =
  let rec go (tree : tree) : tree =
    match tree with
    | Leaf -> Node (Red, Leaf, x, Leaf)
    | Node (colour, left, y, right) ->
        if x < y then balance_left colour (go left) y right
        else balance_right colour left y (go right)
  in
  match go tree with Node (_, left, y, right) -> Node (Black, left, y, right) | Leaf -> Leaf

let rec in_order (depth : int) (hash : int) (tree : tree) : int =
  match tree with
  | Leaf -> hash
  | Node (_, left, x, right) ->
      in_order (depth + 1) (digest (in_order (depth + 1) hash left) (x + depth)) right
