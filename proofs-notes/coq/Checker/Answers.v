(** What each step of the checker returns, and how steps follow one another. *)

From Lozenge Require Export Types.

Inductive answer (X : Type) := Found (x : X) | Refused (why : string) | OutOfFuel.
Arguments Found {X}.
Arguments Refused {X} _%string.
Arguments OutOfFuel {X}.

Definition and_then {X Y} (first : answer X) (next : X -> answer Y) : answer Y :=
  match first with Found x => next x | Refused why => Refused why | OutOfFuel => OutOfFuel end.

Declare Scope answer_scope.
Open Scope answer_scope.

Notation "'let!' x := first 'in' next" := (and_then first (fun x => next))
  (at level 200, x pattern, first at level 200, next at level 200) : answer_scope.

Notation "'insist' condition 'else' why 'in' next" := (if condition then next else Refused why)
  (at level 200, condition at level 200, why at level 200, next at level 200, only parsing) : answer_scope.

Definition each {X Y} (step : X -> answer Y) : list X -> answer (list Y) :=
  fix each xs :=
    match xs with
    | [] => Found []
    | x :: xs => let! y := step x in let! ys := each xs in Found (y :: ys)
    end.
