(** Decides [A ≡ B]. Types are reduced from the top, and only where they are not already the same,
    because a normal form can be exponentially larger than the aliases that name it. *)

From Lozenge Require Export Scopes.

Definition pairwise {X} (test : X -> X -> bool) : list X -> list X -> bool :=
  fix pairwise xs ys :=
    match xs, ys with
    | [], [] => true
    | x :: xs, y :: ys => if test x y then pairwise xs ys else false
    | _, _ => false
    end.

Fixpoint identical (A B : ty) : bool :=
  match A, B with
  | TVar n, TVar m => n =? m
  | TLam A, TLam B => identical A B
  | TApp F A, TApp G B => if identical F G then identical A B else false
  | Node f As, Node g Bs => if former_eq_dec f g then pairwise identical As Bs else false
  | _, _ => false
  end.

(** The weak head normal form. Here and below, [fuel] bounds the depth of the recursion. *)
Fixpoint head_form (fuel : nat) (T : type_scope) (A : ty) : answer ty :=
  match fuel with 0 => OutOfFuel | S fuel =>
    match A with
    | TVar n => match definition_of n T with Some B => head_form fuel T B | None => Found A end
    | TApp F B =>
        let! F := head_form fuel T F in
        match F with TLam body => head_form fuel T (instantiate body B) | _ => Found (TApp F B) end
    | _ => Found A
    end
  end.

(** The body of [F] as a [λ], by Q-Eta if it is not one. *)
Definition opened (F : ty) : ty := match F with TLam A => A | _ => TApp (shift F) (TVar 0) end.

Fixpoint convert (fuel : nat) (T : type_scope) (A B : ty) : answer unit :=
  match fuel with 0 => OutOfFuel | S fuel =>
    if identical A B then Found tt else
    let! A := head_form fuel T A in
    let! B := head_form fuel T B in
    match A, B with
    | TLam _, _ | _, TLam _ => convert fuel (with_unnamed 1 T) (opened A) (opened B)
    | TApp F A, TApp G B => let! _ := convert fuel T F G in convert fuel T A B
    | Node f As, Node g Bs =>
        insist former_eq_dec f g else "the types differ" in
        insist length As =? length Bs else "the types differ" in
        let T := with_unnamed (Former.binders f) T in
        let! _ := each (fun parts => convert fuel T (fst parts) (snd parts)) (combine As Bs) in
        Found tt
    | _, _ => insist identical A B else "the types differ" in Found tt
    end
  end.
