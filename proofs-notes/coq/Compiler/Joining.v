(** Values that depend on a branch: joining them, looking at them, and flattening them. *)

From Lozenge Require Export Layouts Emission.

Definition in_pairs {X Y Z} (f : X -> Y -> generator Z) : list X -> list Y -> generator (list Z) :=
  fix each xs ys :=
    match xs, ys with
    | [], [] => just []
    | x :: xs, y :: ys => z <- f x y ;; zs <- each xs ys ;; just (z :: zs)
    | _, _ => refuse
    end.

(** One value for [a] and [b]. It is a choice only where they differ in more than their scalars. *)
Fixpoint merge (tag : atom) (a b : static) : generator static :=
  let choice := just (Choice tag a b) in
  match a, b with
  | Never, _ => just b
  | _, Never => just a
  | Leaf x, Leaf y =>
      if same_type (atom_type x) (atom_type y)
      then zs <- select tag [x] [y] ;; just (Leaf (hd x zs))
      else choice
  | Built g xs, Built h ys =>
      if same_maker g h then
        if length xs =? length ys then zs <- in_pairs (merge tag) xs ys ;; just (Built g zs) else choice
      else choice
  | _, _ => choice
  end.

(** Join, never copy: what follows is written once, after both. *)
Definition either (tag : atom) (yes no : generator static) : generator static :=
  met <- fork tag yes no ;; merge (fst (fst met)) (snd (fst met)) (snd met).

(** Goes on with each thing that [v] may be. *)
Fixpoint inspect (v : static) (next : static -> generator static) : generator static :=
  match v with
  | Never => just Never
  | Choice tag a b => either tag (inspect a next) (inspect b next)
  | _ => next v
  end.

Fixpoint inspect_all (vs : list static) (next : list static -> generator static) : generator static :=
  match vs with
  | [] => next []
  | v :: vs => inspect v (fun u => inspect_all vs (fun us => next (u :: us)))
  end.

(** To flatten has no effect, so both sides of a choice are flattened, and then one is selected. *)
Definition across (types : list scalar_type) (each : static -> generator (list atom)) :=
  fix across (v : static) : generator (list atom) :=
    match v with
    | Never => just (blanks types)
    | Choice tag a b => xs <- across a ;; ys <- across b ;; select tag xs ys
    | _ => each v
    end.

Definition is_of (L : layout) (v : static) : bool :=
  match L, v with Fixed g _, Built h _ => if same_maker g h then true else false | _, _ => false end.

Fixpoint flatten (L : layout) : static -> generator (list atom) :=
  across (scalars_of L) (fun v =>
    match L with
    | Scalar t => match v with Leaf a => if same_type (atom_type a) t then just [a] else refuse | _ => refuse end
    | Fixed _ parts =>
        match v with
        | Built _ vs => if is_of L v then xs <- in_pairs flatten parts vs ;; just (concat xs) else refuse
        | _ => refuse
        end
    | Either one others =>
        if is_of one v
        then xs <- flatten one v ;; just (Literal (Flag true) :: xs ++ blanks (scalars_of others))
        else xs <- flatten others v ;; just (Literal (Flag false) :: blanks (scalars_of one) ++ xs)
    | Void => refuse
    end).
