(** The store that the machine's memory stands for. *)

From Lozenge Require Export Meaning.

Inductive slot_denotes : option slot -> option entry -> Prop :=
| no_slot : slot_denotes None None
| waiting_slot v t : denotes v t -> slot_denotes (Some (WaitingSlot v)) (Some (Waiting t))
| running_slot : slot_denotes (Some RunningSlot) (Some Running)
| done_slot v t : denotes v t -> slot_denotes (Some (DoneSlot v)) (Some (Done t))
| elements_slot a ts : stores denotes a ts -> slot_denotes (Some (ElementsSlot a)) (Some (Elements ts)).

Record remembers (m : memory) (st : store) : Prop := {
  same_entries p : slot_denotes (slot_at p m) (entry_at st p);
  same_next : next_slot m = next_address st;
  same_onces key : find_once key (once_slots m) = address_of st key }.

Lemma remembers_nothing : remembers no_memory empty_store.
Proof. split; trivial. intros []; constructor. Qed.

Lemma remembers_overwrite m st p x y :
  remembers m st -> slot_denotes (Some x) (Some y) -> remembers (with_slot p x m) (overwrite p y st).
Proof.
  intros [entries ? ?] D. split; trivial. intros q. unfold slot_at. cbn. rewrite follow_graft.
  destruct (q =? p)%positive; [trivial|apply entries].
Qed.

Lemma remembers_allocate m st x y :
  remembers m st -> slot_denotes (Some x) (Some y) -> remembers (with_new_slot x m) (allocate y st).
Proof.
  intros R D. destruct (remembers_overwrite _ _ (next_slot m) _ _ R D) as [entries next onces]. cbn in next.
  split; [|cbn; congruence|exact onces]. unfold allocate. rewrite <- next. exact entries.
Qed.

Lemma remembers_register m st key p : remembers m st -> remembers (with_once key p m) (register key p st).
Proof. intros [? ? onces]. split; trivial. intros other. cbn [with_once once_slots find_once]. now rewrite onces. Qed.
