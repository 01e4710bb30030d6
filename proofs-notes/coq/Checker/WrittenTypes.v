(** spec/kinds.md: resolves the names in a written type, and finds its least kind. *)

From Lozenge Require Export Holding.

Fixpoint is_subkind_towards (upwards : bool) (k k' : kind) : bool :=
  match k, k' with
  | Proper i, Proper j => if upwards then level i <=? level j else level j <=? level i
  | Operator k1 k2, Operator k1' k2' =>
      is_subkind_towards (negb upwards) k1 k1' && is_subkind_towards upwards k2 k2'
  | _, _ => false
  end.

(** No program can spell [()], so none can shadow it. It is the payload of a label that has none. *)
Definition base_types : list (name * Former.base) :=
  [("Unit", Former.Unit); ("Bool", Former.Bool); ("World", Former.World); ("Dia", Former.Dia);
   ("()", Former.Unit); ("Int", Former.Int I64);
   ("Int8", Former.Int I8); ("Int16", Former.Int I16); ("Int32", Former.Int I32); ("Int64", Former.Int I64);
   ("Word8", Former.Int U8); ("Word16", Former.Int U16); ("Word32", Former.Int U32);
   ("Word64", Former.Int U64); ("Float", Former.Float F32); ("Double", Former.Float F64)]%string.

Definition arrow_order (i j : order) : order :=
  match i, j with Order1, (Order1 | Order2) => Order2 | _, _ => Order3 end.

Definition fields_order (orders : list order) : order :=
  if forallb (fun i => level i =? 1) orders then Order1 else Order3.

Definition capacity_fits (h : holder) : bool :=
  match h with ArrayOf n | TableOf n => (0 <=? n)%Z && (n <=? greatest_capacity)%Z | _ => true end.

Definition named_type (T : type_scope) (x : name) : answer (ty * kind) :=
  insist negb (String.eqb x wildcard) else "`_` is used as a type" in
  match find_type x 0 T, lookup x base_types with
  | Some (n, k), _ => Found (TVar n, k)
  | None, Some b => Found (Base b, Type1)
  | None, None => Refused ("unknown type " ++ x)
  end.

(** To choose a member is not to use its name, so [rec _. A] is a type. *)
Definition chosen_member (xs : list name) (chosen : name) : answer nat :=
  match find_type chosen 0 (with_members xs []) with
  | Some (i, _) => Found i
  | None => Refused "a recursive type chooses none of its members"
  end.

Definition within (required : kind) (found : answer (ty * kind)) : answer ty :=
  let! (A, k) := found in
  insist is_subkind_towards true k required else "a type has the wrong kind" in Found A.

Definition proper (found : answer (ty * kind)) : answer (ty * order) :=
  let! (A, k) := found in
  match k with Proper i => Found (A, i) | _ => Refused "a type-level function lacks an argument" end.

Definition with_fields (f : Former.t) (found : answer (list (ty * order))) : answer (ty * kind) :=
  let! parts := found in Found (Node f (map fst parts), Proper (fields_order (map snd parts))).

(** The [required] kind serves only to give a kind to a [λ] that has none. *)
Fixpoint least_kind (fuel : nat) (T : type_scope) (required : option kind) (written : Written.type) :
    answer (ty * kind) :=
  match written with
  | Written.Name x => named_type T x
  | Written.Function m A B =>
      let! (A, i) := proper (least_kind fuel T None A) in
      let! (B, j) := proper (least_kind fuel T None B) in
      Found (Arrow m A B, Proper (arrow_order i j))
  | Written.Product fields =>
      with_fields (Former.Product (map fst fields))
        (each (fun f => proper (least_kind fuel T None (snd f))) fields)
  | Written.Sum alternatives =>
      insist distinct (map fst alternatives) else "a sum repeats a label" in
      with_fields (Former.Sum (map (fun a => (fst a, fst (snd a))) alternatives))
        (each (fun a => proper (least_kind fuel T None (snd (snd a)))) alternatives)
  | Written.Quantified x k A =>
      let! A := within Type3 (least_kind fuel (TypeEntry x k None :: T) None A) in
      Found (TForall k A, Type3)
  | Written.Abstraction x annotation A =>
      let! k :=
        match annotation, required with
        | Some k, _ | None, Some (Operator k _) => Found k
        | _, _ => Refused "a type-level function needs a kind"
        end in
      let required := match required with Some (Operator _ k') => Some k' | _ => None end in
      let! (A, k') := least_kind fuel (TypeEntry x k None :: T) required A in
      Found (TLam A, Operator k k')
  | Written.Application F A =>
      let! (F, k) := least_kind fuel T None F in
      match k with
      | Operator k k' => let! A := within k (least_kind fuel T (Some k) A) in Found (TApp F A, k')
      | Proper _ => Refused "a type that is not a function is applied"
      end
  | Written.Holder h A =>
      insist capacity_fits h else "a capacity is too large" in
      let! A := within Type1 (least_kind fuel T None A) in
      Found (Held h A, Type1)
  | Written.Suspension state A =>
      let! state := within Type1 (least_kind fuel T None state) in
      let! A := within Type1 (least_kind fuel T None A) in
      Found (TLazy state A, Type1)
  | Written.Recursive members chosen =>
      let xs := map fst members in
      insist names_differ xs else "a recursive type repeats a name" in
      let! i := chosen_member xs chosen in
      let T := with_members xs T in
      let! As := each (fun member => within Type1 (least_kind fuel T None (snd member))) members in
      let! _ := check_sized fuel T As in
      Found (TRec (length xs) i As, Type1)
  end.

Definition type_of_kind (fuel : nat) (T : type_scope) (k : kind) (written : Written.type) : answer ty :=
  within k (least_kind fuel T (Some k) written).
