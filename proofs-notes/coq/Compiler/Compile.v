(** The partial evaluator. Functions and types are evaluated away, each primitive is written once where
    evaluation reaches it, branches are joined, and a [let rec] is never unfolded. *)

From Lozenge Require Export Joining.

(** [Some R] if the current function will return this value, in the layout [R]. *)
Notation destination := (option layout).

Notation evaluator := (destination -> (nat -> ty) -> static_environment -> tm -> generator static).

Definition with_type (B : ty) (types : nat -> ty) (n : nat) : ty := match n with 0 => B | S n => types n end.

Definition with_values (vs : list static) (env : static_environment) := map (pair Plain) vs ++ env.

(** A call in tail position stays one, so that a loop takes no stack. *)
Definition call (t : destination) (index : nat) (arguments : list atom) (R : layout) : generator static :=
  first <- perform (Call index) arguments (scalars_of R) ;;
  if match t with Some own => if same_layout own R then true else false | None => false end
  then leave (Return (map Register (numbered first (scalars_of R))))
  else just (unknown R first).

Fixpoint scalar_operands (has_world : bool) (vs : list static) : option (list atom) :=
  match vs with
  | [] => if has_world then None else Some []
  | Leaf a :: vs => let? atoms := scalar_operands has_world vs in Some (a :: atoms)
  | [Built AWorld []] => if has_world then Some [] else None
  | _ => None
  end.

Definition apply_primitive (p : Prim.t) (vs : list static) : generator static :=
  match scalar_operands (takes_the_world p) vs with
  | Some atoms =>
      match result_of p (map atom_type atoms) with
      | Some R => first <- perform (Primitive p) atoms (scalars_of R) ;; just (unknown R first)
      | None => refuse
      end
  | None => refuse
  end.

(** The names of a group, whose functions are numbered from [index], and take [captured] first. *)
Fixpoint group_of (index : nat) (captured : list atom) (interfaces : list interface) : static_environment :=
  match interfaces with
  | [] => []
  | (Ls, R) :: interfaces =>
      (match Ls with [] => Called | _ => Plain end, Function index captured Ls R)
        :: group_of (S index) captured interfaces
  end.

Section Forms.
  (** It evaluates the parts. [fuel] is for types. *)
  Variables (evaluate : evaluator) (fuel : nat).

  Definition apply (t : destination) (f argument : static) : generator static :=
    inspect f (fun f =>
      match f with
      | Closure (Names 1) types body env => evaluate t types (with_values [argument] env) body
      | Function index supplied (L :: Ls) R =>
          xs <- flatten L argument ;;
          match Ls with
          | [] => call t index (supplied ++ xs) R
          | _ => just (Function index (supplied ++ xs) Ls R)
          end
      | _ => refuse
      end).

  Definition apply_to_type (t : destination) (f : static) (B : ty) : generator static :=
    inspect f (fun f =>
      match f with
      | Closure TypeName types body env => evaluate t (with_type B types) env body
      | _ => refuse
      end).

  Fixpoint apply_all (f : destination -> generator static) (arguments : list static) : destination -> generator static :=
    match arguments with
    | [] => f
    | a :: arguments => apply_all (fun t => g <- f None ;; apply t g a) arguments
    end.

  (** The function that takes scalars of the types [captured], and then applies [e] to its other parameters. *)
  Definition draft_of types env (captured : list scalar_type) (i : interface) (e : tm) : draft :=
    let arguments := side_by_side unknown (fst i) (width captured) in
    Draft (captured ++ flat_map scalars_of (fst i)) (scalars_of (snd i))
      (v <- apply_all (fun t => evaluate t types env e) arguments (Some (snd i)) ;;
       xs <- flatten (snd i) v ;;
       leave (Return xs)).

  Definition let_rec t types env (interfaces : list interface) (e : tm) (group : list (scope * tm)) :=
    let kept := captured_by group env in
    let passed := nodup same_atom (leaves_in kept) in
    let captured := map atom_type passed in
    let inside index :=
      group_of index (map Register (numbered 0 captured)) interfaces ++ relabel_in (received passed 0) kept in
    index <- define (fun index =>
      let env := inside index in
      map (fun member => draft_of types env captured (fst member) (snd (snd member))) (combine interfaces group)) ;;
    evaluate t types (group_of index passed interfaces ++ env) e.

  Fixpoint select_arm t types env (label : string) (v : static) (labels : list string) (arms : list (scope * tm)) :=
    match labels, arms with
    | known :: labels, (Names 1, e) :: arms =>
        if String.eqb label known then evaluate t types (with_values [v] env) e
        else select_arm t types env label v labels arms
    | [], [(Names 0, e)] => evaluate t types env e
    | _, _ => refuse
    end.

  Definition binds_names (n : nat) (body : scope * tm) : bool :=
    match fst body with Names m => n =? m | TypeName => false end.

  (** A form whose operands have the values [vs]. *)
  Definition reduce t types env (op : Op.t) (vs : list static) (bodies : list (scope * tm)) : generator static :=
    match op, vs, bodies with
    | Op.Unit, [], [] => just (Built AUnit [])
    | Op.Bool b, [], [] => just (Leaf (Literal (Flag b)))
    | Op.Number i z, [], [] => just (Leaf (Literal (Whole i z)))
    | Op.Float f z, [], [] => just (Leaf (Literal (Pattern f z)))
    | Op.Tuple, _, [] => just (Built ATuple vs)
    | Op.Inject label, [_], [] => just (Built (ALabel label) vs)
    | Op.Lambda, [], [(Names 1, e)] => just (Closure (Names 1) types e (captured_by bodies env))
    | Op.TypeLambda, [], [(TypeName, e)] => just (Closure TypeName types e (captured_by bodies env))
    | Op.Apply, [f; a], [] => apply t f a
    | Op.TypeApply B, [f], [] => apply_to_type t f (subst types B)
    | Op.Let, [_], [(Names 1, e)] => evaluate t types (with_values vs env) e
    | Op.LetType B, [], [(TypeName, e)] => evaluate t (with_type (subst types B) types) env e
    | Op.LetTuple, [v], [(Names n, e)] =>
        inspect v (fun v =>
          match v with
          | Built ATuple vs => if length vs =? n then evaluate t types (with_values vs env) e else refuse
          | _ => refuse
          end)
    | Op.If, [v], [(Names 0, yes); (Names 0, no)] =>
        inspect v (fun v =>
          match v with
          | Leaf tag =>
              if same_type (atom_type tag) Truth
              then either tag (evaluate t types env yes) (evaluate t types env no) else refuse
          | _ => refuse
          end)
    | Op.Case labels, [v], _ =>
        inspect v (fun v =>
          match v with Built (ALabel label) [v] => select_arm t types env label v labels bodies | _ => refuse end)
    | Op.LetRec signatures, [], (_, e) :: group =>
        match all_of (interface_of fuel) (map (subst types) signatures) with
        | Some interfaces =>
            if andb (length group =? length signatures) (forallb (binds_names (length signatures)) bodies)
            then let_rec t types env interfaces e group else refuse
        | None => refuse
        end
    | Op.Prim p, _, [] => inspect_all vs (apply_primitive p)
    | Op.Error text, [], [] => leave (Fail (Raised text))
    | _, _, _ => refuse
    end.

  Definition evaluate_top : evaluator := fun t types env e =>
    match e with
    | Var n =>
        match nth_error env n with
        | Some (Plain, v) => just v
        | Some (Called, Function index supplied [] R) => call t index supplied R
        | _ => refuse
        end
    | Form op es bodies => vs <- in_turn (evaluate None types env) es ;; reduce t types env op vs bodies
    end.
End Forms.

(** [fuel] bounds the depth of the recursion. The position is taken first, so that extracted code
    evaluates no more than is run. *)
Fixpoint evaluate (fuel : nat) : evaluator := fun t types env e here =>
  match fuel with 0 => None | S fuel => evaluate_top (evaluate fuel) fuel t types env e here end.

Definition compile (fuel : nat) (p : tm) : option ir_program :=
  let main := draft_of (evaluate fuel) (fun _ => TUnit) [] [] ([TheWorldLayout], TheWorldLayout) p in
  let? (_, out) := define (fun _ => [main]) (Position 0 0 0) in Some (functions_made out).
