open Common

type tree = Leaf of int | Node of int * tree * tree

let rec full (depth : int) (label : int) : tree =
  if depth = 0 then Leaf label
  else Node (label, full (depth - 1) (2 * label), full (depth - 1) ((2 * label) + 1))

(* The queue is two lists. The labels come out backwards. *)
let rec breadth (labels : int list) (front : tree list) (back : tree list) : int list =
  match (front, back) with
  | [], [] -> labels
  | [], _ -> breadth labels (List.rev back) []
  | Leaf x :: rest, _ -> breadth (x :: labels) rest back
  | Node (x, left, right) :: rest, _ -> breadth (x :: labels) rest (right :: left :: back)

let () =
  Scanf.scanf " %d %d %d" (fun (n : int) (least : int) (most : int) ->
      let hash = ref 1 in
      for _ = 1 to n do
        for depth = least to most do
          hash := List.fold_left digest !hash (List.rev (breadth [] [ full depth !hash ] []))
        done
      done;
      print !hash)
