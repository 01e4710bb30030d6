open Common

(* The library's sort is this merge sort, written so as not to overflow the stack. *)
let () =
  let numbers = fold_randoms (fun (xs : int list) (x : int) -> x :: xs) [] (read_int ()) in
  print (List.fold_left digest 0 (List.stable_sort Int.compare numbers))
