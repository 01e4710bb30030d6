open Common

let rec safe (q : int) (distance : int) (others : int list) : bool =
  match others with
  | [] -> true
  | c :: cs -> q <> c && abs (q - c) <> distance && safe q (distance + 1) cs

let rec placements (n : int) (k : int) : int list list =
  let rec extend (q : int) (found : int list list) (qs : int list) : int list list =
    if q > n then found else extend (q + 1) (if safe q 1 qs then (q :: qs) :: found else found) qs
  in
  if k = 0 then [ [] ] else List.fold_left (extend 1) [] (placements n (k - 1))

let () =
  let n = read_int () in
  print (List.length (placements n n))
