(** What it is for a program of the IR to do what one of the core does. *)

From Lozenge Require Export IR.

(** At some time the run has written [output], and perhaps more. It need not ever end. *)
Definition writes (p : tm) (input output : bytes) : Prop :=
  exists e s more, reaches p input e s /\ written s = output ++ more.

Definition ir_writes (P : ir_program) (input output : bytes) : Prop :=
  exists n m more, after n P input = Some m /\ output_so_far m = output ++ more.

Definition ir_ends (P : ir_program) (input : bytes) (o : outcome) (output : bytes) : Prop :=
  exists n, after n P input = Some (Halted o output).

(** A run that has no [n]th step has ended. *)
Definition is_never_stuck (P : ir_program) (input : bytes) : Prop :=
  forall n, after n P input = None -> exists o output, ir_ends P input o output.

Definition behave_alike (p : tm) (P : ir_program) (input : bytes) : Prop :=
  (forall o output, ends p input o output <-> ir_ends P input o output) /\
  (forall output, writes p input output <-> ir_writes P input output) /\
  is_never_stuck P input.
