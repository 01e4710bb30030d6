open Common
open Red_black_tree

let rec member (x : int) (tree : tree) : bool =
  match tree with
  | Leaf -> false
  | Node (_, left, y, right) -> x = y || member x (if x < y then left else right)

let grow ((i, tree, kept) : int * tree * tree list) (x : int) : int * tree * tree list =
  (i + 1, insert tree x, if i mod 5 = 0 then tree :: kept else kept)

let search ((hash, x) : int * int) (tree : tree) : int * int =
  (digest hash (Bool.to_int (member x tree)), next_random x)

let () =
  let _, last, kept = fold_randoms grow (0, Leaf, []) (read_int ()) in
  print (in_order 0 0 last);
  print (fst (List.fold_left search (0, 1) (last :: kept)))
