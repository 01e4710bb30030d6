(** Finds the next redex, starting from where the last one was. The context is data, so the recursion
    here is as deep as the operands of the program's text are nested, however deep the run goes. *)

From Lozenge Require Export Closures.

(** A form with a hole among its operands. Those before the hole are in reverse. *)
Inductive frame :=
  Frame (op : Op.t) (before : list val) (after : list tm) (bodies : list (scope * tm)) (env : environment).

Inductive focus :=
| Evaluated (v : val)
| Redex (op : Op.t) (operands : list val) (bodies : list (scope * tm)) (env : environment) (k : list frame).

Definition recall (v : val) (k : list frame) : focus :=
  match v with
  | Closure op vs bodies env => if builds_value op (length vs) then Evaluated v else Redex op vs bodies env k
  | _ => Evaluated v
  end.

Section Gather.
  Variable descend : tm -> environment -> list frame -> focus.

  Fixpoint gather op (before : list val) (after : list tm) bodies env k : focus :=
    match after with
    | [] =>
        let vs := rev_append before [] in
        if builds_value op (length vs) then Evaluated (build op vs bodies env) else Redex op vs bodies env k
    | e :: after =>
        match descend e env (Frame op before after bodies env :: k) with
        | Evaluated v => gather op (v :: before) after bodies env k
        | redex => redex
        end
    end.
End Gather.

(** The value of [e], if it is one already, or else its first redex, with all the context around it. *)
Fixpoint descend (e : tm) (env : environment) (k : list frame) : focus :=
  match e with
  | Var n => recall (term_at n env) k
  | Form op es bodies => gather descend op [] es bodies env k
  end.

(** Goes on outward through [k] from what was found in its hole. *)
Fixpoint ascend (found : focus) (k : list frame) {struct k} : focus :=
  match found, k with
  | Evaluated v, Frame op before after bodies env :: k =>
      ascend (gather descend op (v :: before) after bodies env k) k
  | _, _ => found
  end.

(** The context [□ v1 … vn] inside [k]. *)
Definition applying (arguments : list val) (k : list frame) : list frame :=
  fold_right (fun v k => Frame Op.Apply [] [Var 0] [] (Bindings [v] []) :: k) k arguments.
