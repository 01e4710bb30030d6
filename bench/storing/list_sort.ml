open Common

let () =
  let numbers = fold_randoms (fun later x -> x :: later) [] (read_int ()) in
  print (List.fold_left digest 0 (List.sort Int.compare numbers))
