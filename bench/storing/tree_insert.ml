open Common
open Red_black_tree

let () = print (in_order 0 0 (fold_randoms insert Leaf (read_int ())))
