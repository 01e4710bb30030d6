(** The table of Definition/Arena.v, as a function on the machine's values and its memory. *)

From Lozenge Require Export Operations.

Definition slot_at (p : address) (m : memory) : option slot := follow p (slots m).

Definition with_slot (p : address) (x : slot) (m : memory) : memory :=
  Memory (graft p x (slots m)) (next_slot m) (once_slots m).

Definition with_new_slot (x : slot) (m : memory) : memory :=
  Memory (graft (next_slot m) x (slots m)) (Pos.succ (next_slot m)) (once_slots m).

Definition with_once (key : once_key) (p : address) (m : memory) : memory :=
  Memory (slots m) (next_slot m) ((key, p) :: once_slots m).

Fixpoint find_once (key : once_key) (known : list (once_key * address)) : option address :=
  match known with
  | [] => None
  | (other, p) :: known => if same_once key other then Some p else find_once key known
  end.

Definition gives (v : val) (m : memory) : action := Resume (Var 0) [v] m.

Definition gives_address (x : slot) (m : memory) : action := Resume (Address (next_slot m)) [] (with_new_slot x m).

Definition forces (p : address) (f : val) (m : memory) : action := Resume (Arena Arena.Force [Address p; Var 0]) [f] m.

Local Notation IsAddress p := (Plain (Op.Address p) []) (only parsing).
Local Notation IsInt n := (Plain (Op.Number I64 n) []) (only parsing).

Definition do_in_arena (op : Arena.t) (vs : list val) (m : memory) : action :=
  match op, vs with
  | Arena.Share, [v] => Resume (Shared (Var 0)) [v] m
  | Arena.Open, [Plain Op.Shared [v]] => gives v m

  | Arena.Ready, [v] => Resume (Ready (Var 0)) [v] m
  | Arena.Suspend, [v] => gives_address (WaitingSlot v) m
  | (Arena.Force | Arena.ValueOr), [Plain Op.Ready [v]; _] => gives v m
  | Arena.Force, [IsAddress p; f] =>
      match slot_at p m with
      | Some (DoneSlot v) => gives v m
      | Some (WaitingSlot v) =>
          Resume (Arena (Arena.Update p) [Apply (Var 0) (Var 1)]) [f; v] (with_slot p RunningSlot m)
      | Some RunningSlot => Raise (Raised "<<loop>>")
      | _ => NoRule
      end
  | Arena.Update p, [v] => gives v (with_slot p (DoneSlot v) m)
  | Arena.ValueOr, [IsAddress p; f] =>
      match slot_at p m with
      | Some (DoneSlot v) => gives v m
      | Some (WaitingSlot _ | RunningSlot) => Resume (Apply (Var 0) (Address p)) [f] m
      | _ => NoRule
      end

  | Arena.Once site A, [f] =>
      match find_once (site, A) (once_slots m) with
      | Some p => forces p f m
      | None => forces (next_slot m) f (with_once (site, A) (next_slot m) (with_new_slot (WaitingSlot unit_val) m))
      end

  | Arena.NewMutable, [IsInt n; v] =>
      if (n <? 0)%Z then Raise OutOfBounds else gives_address (ElementsSlot (trie_of (repeat v (Z.to_nat n)))) m
  | Arena.Size, [IsAddress p] =>
      match slot_at p m with Some (ElementsSlot a) => Resume (Number I64 (trie_size a)) [] m | _ => NoRule end
  | Arena.Read, [IsAddress p; IsInt i] =>
      match slot_at p m with
      | Some (ElementsSlot a) => match trie_get i a with Some v => gives v m | None => Raise OutOfBounds end
      | _ => NoRule
      end
  | Arena.Write, [IsAddress p; IsInt i; v] =>
      match slot_at p m with
      | Some (ElementsSlot a) =>
          if trie_get i a then Resume Unit [] (with_slot p (ElementsSlot (trie_set i v a)) m) else Raise OutOfBounds
      | _ => NoRule
      end
  | Arena.Copy, [IsAddress p] =>
      match slot_at p m with Some (ElementsSlot a) => gives_address (ElementsSlot a) m | _ => NoRule end
  | Arena.Same, [IsAddress p; IsAddress q] => Resume (Boolean (p =? q)%positive) [] m
  | _, _ => NoRule
  end.
