(** What each primitive of spec/arena.md does: the table of E-Arena. *)

From Lozenge Require Export Primitives.

Section Table.
  Variable s : state.

  Notation holds p x := (entry_at (stored s) p = Some x).
  Notation new := (next_address (stored s)).
  Notation allocating x := (Next (Address new) (storing (allocate x (stored s)) s)).
  Notation overwriting p x := (storing (overwrite p x (stored s)) s).

  Inductive in_arena : Arena.t -> list tm -> result -> Prop :=
  | does_share v : in_arena Arena.Share [v] (Next (Shared v) s)
  | does_open v : in_arena Arena.Open [Shared v] (Next v s)

  | does_ready v : in_arena Arena.Ready [v] (Next (Ready v) s)
  | does_suspend v : in_arena Arena.Suspend [v] (allocating (Waiting v))
  | does_force_ready v f : in_arena Arena.Force [Ready v; f] (Next v s)
  | does_force_done p f v : holds p (Done v) -> in_arena Arena.Force [Address p; f] (Next v s)
  | does_force_waiting p f v :
      holds p (Waiting v) ->
      in_arena Arena.Force [Address p; f] (Next (Arena (Arena.Update p) [Apply f v]) (overwriting p Running))
  | does_force_running p f : holds p Running -> in_arena Arena.Force [Address p; f] (Trap (Raised "<<loop>>"))
  | does_update p v : in_arena (Arena.Update p) [v] (Next v (overwriting p (Done v)))
  | does_value_ready v f : in_arena Arena.ValueOr [Ready v; f] (Next v s)
  | does_value_done p f v : holds p (Done v) -> in_arena Arena.ValueOr [Address p; f] (Next v s)
  | does_value_waiting p f v :
      holds p (Waiting v) -> in_arena Arena.ValueOr [Address p; f] (Next (Apply f (Address p)) s)
  | does_value_running p f :
      holds p Running -> in_arena Arena.ValueOr [Address p; f] (Next (Apply f (Address p)) s)

  | does_once_again site A p f :
      address_of (stored s) (site, A) = Some p ->
      in_arena (Arena.Once site A) [f] (Next (Arena Arena.Force [Address p; f]) s)
  | does_once_first site A f :
      address_of (stored s) (site, A) = None ->
      in_arena (Arena.Once site A) [f]
        (Next (Arena Arena.Force [Address new; f])
           (storing (register (site, A) new (allocate (Waiting Unit) (stored s))) s))

  | does_new_mutable n v :
      in_arena Arena.NewMutable [Number I64 n; v]
        (if (n <? 0)%Z then Trap OutOfBounds else allocating (Elements (repeat v (Z.to_nat n))))
  | does_size p vs : holds p (Elements vs) -> in_arena Arena.Size [Address p] (Next (Number I64 (count vs)) s)
  | does_read p vs i :
      holds p (Elements vs) ->
      in_arena Arena.Read [Address p; Number I64 i] (on_success (split_at i vs) (fun '(_, v, _) => Next v s))
  | does_write p vs i v :
      holds p (Elements vs) ->
      in_arena Arena.Write [Address p; Number I64 i; v]
        (on_success (split_at i vs)
           (fun '(before, _, after) => Next Unit (overwriting p (Elements (before ++ v :: after)))))
  | does_copy p vs : holds p (Elements vs) -> in_arena Arena.Copy [Address p] (allocating (Elements vs))
  | does_same p q : in_arena Arena.Same [Address p; Address q] (Next (Boolean (p =? q)%positive) s).
End Table.
