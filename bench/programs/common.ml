(* What the programs share. *)

let next_random (x : int) : int = ((x * 1103515245) + 12345) land 0x7fffffff

let fold_randoms (f : 'a -> int -> 'a) (start : 'a) (n : int) : 'a =
  let rec go (n : int) (x : int) (so_far : 'a) : 'a =
    if n = 0 then so_far else go (n - 1) (next_random x) (f so_far x)
  in
  go n 1 start

let digest (hash : int) (x : int) : int = ((hash * 31) + x) land 0xffffffff
let print (number : int) : unit = Printf.printf "%d\n" number
