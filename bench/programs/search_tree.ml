open Common

type tree = Leaf | Node of tree * int * tree

let rec insert (tree : tree) (x : int) : tree =
  match tree with
  | Leaf -> Node (Leaf, x, Leaf)
  | Node (left, y, right) ->
      if x < y then Node (insert left x, y, right) else Node (left, y, insert right x)

let rec in_order (hash : int) (tree : tree) : int =
  match tree with
  | Leaf -> hash
  | Node (left, x, right) -> in_order (digest (in_order hash left) x) right

let () = print (in_order 0 (fold_randoms insert Leaf (read_int ())))
