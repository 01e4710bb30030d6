(** spec/typing.md, "Annotations": how each form is checked or inferred, given how its parts are.

    A form takes from the expected type only what it hands to its parts. It then states the type that it
    has, and [concluding] compares the two. *)

From Lozenge Require Export Assembly Signatures.

(** With no expected type it infers one. *)
Definition elaborator := environment -> option ty -> answer elaborated.

Definition needs_annotation {X} : answer X := Refused "an annotation is needed".

Section WithFuel.
  Variable fuel : nat.

  Definition shape (E : environment) (A : ty) : answer ty := head_form fuel (type_entries E) A.

  Definition resolve (E : environment) : kind -> Written.type -> answer ty :=
    type_of_kind fuel (type_entries E).

  (** T-Equal *)
  Definition conform (E : environment) (e : elaborated) (A : ty) : answer elaborated :=
    let! _ := convert fuel (type_entries E) (type e) A in Found (Elaborated (term e) A (uses e)).

  Definition concluding (form : elaborator) : elaborator := fun E expected =>
    let! e := form E expected in match expected with Some A => conform E e A | None => Found e end.

  (** * Parts *)

  Definition infer_shape (E : environment) (e : elaborator) : answer elaborated :=
    let! e := e E None in let! A := shape E (type e) in Found (Elaborated (term e) A (uses e)).

  Definition expected_shape (E : environment) (expected : option ty) : answer (option ty) :=
    match expected with Some A => let! A := shape E A in Found (Some A) | None => Found None end.

  Fixpoint check_operands (E : environment) (es : list elaborator) (fields : list field) :
      answer (list operand) :=
    match es, fields with
    | [], [] => Found []
    | e :: es, (m, A) :: fields =>
        let! e := e E (Some A) in let! rest := check_operands E es fields in Found ((m, e) :: rest)
    | _, _ => Refused "the number of operands or fields is wrong"
    end.

  Definition arm := (list (name * field) * elaborator)%type.

  Definition check_body (E : environment) (runs : mult) (a : arm) (expected : option ty) :
      answer (body * ty) :=
    let! e := snd a (with_variables (fst a) E) expected in
    Found (Body runs (Variables_ (map snd (fst a))) e, type e).

  (** The first arm fixes the type of the others. *)
  Definition check_arms (E : environment) (arms : list arm) (expected : option ty) :
      answer (list body * ty) :=
    match arms with
    | [] => Refused "there is no arm"
    | first :: others =>
        let! (first, B) := check_body E One first expected in
        let! others := each (fun a => check_body E One a (Some B)) others in
        Found (first :: map fst others, B)
    end.

  (** * Forms *)

  Definition variable (x : name) : elaborator := fun E _ =>
    insist negb (String.eqb x wildcard) else "`_` is used as a variable" in
    match find_term x 0 0 (term_entries E) with
    | Some (n, (m, A)) => Found (Elaborated (Var n) A (match m with One => [n] | Many => [] end))
    | None => Refused ("unknown variable " ++ x)
    end.

  Definition literal (c : Op.t) : elaborator := fun _ _ =>
    match c with
    | Op.Unit => assemble c [] [] TUnit
    | Op.Bool _ => assemble c [] [] TBool
    | Op.Number t n => insist fits t n else "a number does not fit its type" in assemble c [] [] (TInt t)
    | Op.Float t n =>
        insist fits (word t) n else "a float has too many bits" in assemble c [] [] (TFloat t)
    | _ => Refused "this is not a constant"
    end.

  (** The parameter of a [λ], and what its body is checked against. *)
  Definition parameter (E : environment) (annotation : option (mult * Written.type)) (expected : option ty) :
      answer (field * option ty) :=
    let! expected := expected_shape E expected in
    match expected, annotation with
    | None, None => needs_annotation
    | None, Some (m, A) => let! A := resolve E Type3 A in Found ((m, A), None)
    | Some (Arrow m A B), None => Found ((m, A), Some B)
    | Some (Arrow m _ B), Some (written, A) =>
        let! A := resolve E Type3 A in Found ((match written with One => One | Many => m end, A), Some B)
    | Some _, _ => Refused "a function is not expected"
    end.

  Definition function (x : name) (annotation : option (mult * Written.type)) (e : elaborator) : elaborator :=
    fun E expected =>
    let! ((m, A), expected) := parameter E annotation expected in
    let! (e, B) := check_body E One ([(x, (m, A))], e) expected in
    assemble Op.Lambda [] [e] (Arrow m A B).

  Definition application (f e : elaborator) : elaborator := fun E _ =>
    let! f := infer_shape E f in
    match type f with
    | Arrow m A B => let! e := e E (Some A) in assemble Op.Apply [(One, f); (m, e)] [] B
    | _ => Refused "what is applied is not a function"
    end.

  Definition type_parameter (E : environment) (annotation : option kind) (expected : option ty) :
      answer (kind * option ty) :=
    let! expected := expected_shape E expected in
    match expected, annotation with
    | None, None => needs_annotation
    | None, Some k => Found (k, None)
    | Some (TForall k A), None => Found (k, Some A)
    | Some (TForall k A), Some written =>
        insist former_eq_dec (Former.Forall k) (Former.Forall written) else "the types differ" in Found (k, Some A)
    | Some _, _ => Refused "a polymorphic value is not expected"
    end.

  Definition type_function (x : name) (annotation : option kind) (e : elaborator) : elaborator :=
    fun E expected =>
    let! (k, expected) := type_parameter E annotation expected in
    let! e := e (with_type x k None E) expected in
    assemble Op.TypeLambda [] [Body One (TypeVariable k None) e] (TForall k (type e)).

  Definition type_application (e : elaborator) (B : Written.type) : elaborator := fun E _ =>
    let! e := infer_shape E e in
    match type e with
    | TForall k A => let! B := resolve E k B in assemble (Op.TypeApply B) [(One, e)] [] (instantiate A B)
    | _ => Refused "what is given a type is not polymorphic"
    end.

  Definition infer_field (E : environment) (e : elaborator) : answer operand :=
    let! e := e E None in Found (match uses e with [] => Many | _ => One end, e).

  Definition tuple (es : list elaborator) : elaborator := fun E expected =>
    let! expected := expected_shape E expected in
    let! es :=
      match expected with
      | None => each (infer_field E) es
      | Some (Node (Former.Product ms) As) => check_operands E es (combine ms As)
      | Some _ => Refused "a tuple is not expected"
      end in
    assemble Op.Tuple es [] (product (map field_of es)).

  Definition as_sum (A : ty) : answer (list (string * field)) :=
    match A with
    | Node (Former.Sum labels) As => Found (map (fun '(label, m, A) => (label, (m, A))) (combine labels As))
    | _ => Refused "the type is not a sum"
    end.

  Definition alternative (label : string) (alternatives : list (string * field)) : answer field :=
    match lookup label alternatives with Some f => Found f | None => Refused ("unknown label " ++ label) end.

  Definition required_shape (E : environment) (expected : option ty) : answer ty :=
    match expected with Some A => shape E A | None => needs_annotation end.

  Definition labelled (label : string) (e : elaborator) : elaborator := fun E expected =>
    let! expected := required_shape E expected in
    let! alternatives := as_sum expected in
    let! (m, A) := alternative label alternatives in
    let! e := e E (Some A) in
    assemble (Op.Inject label) [(m, e)] [] (sum alternatives).

  Definition conditional (c yes no : elaborator) : elaborator := fun E expected =>
    let! c := c E (Some TBool) in
    let! (arms, B) := check_arms E [([], yes); ([], no)] expected in
    assemble Op.If [(One, c)] arms B.

  Fixpoint bind_arms (m : mult) (alternatives : list (string * field))
      (arms : list (string * name * elaborator)) (rest : option elaborator) : answer (list arm) :=
    match arms with
    | [] => Found (match rest with Some e => [([], e)] | None => [] end)
    | (label, x, e) :: arms =>
        let! f := alternative label alternatives in
        let! arms := bind_arms m alternatives arms rest in
        Found (([(x, scaled m f)], e) :: arms)
    end.

  Definition cases (m : mult) (e : elaborator) (arms : list (string * name * elaborator))
      (rest : option elaborator) : elaborator := fun E expected =>
    let! e := infer_shape E e in
    let! alternatives := as_sum (type e) in
    let! e := conform E e (sum alternatives) in
    let labels := map (fun a => fst (fst a)) arms in
    insist distinct labels else "a label has two arms" in
    insist (if rest then true else forallb (fun a => among (fst a) labels) alternatives)
      else "a label has no arm" in
    let! arms := bind_arms m alternatives arms rest in
    let! (arms, B) := check_arms E arms expected in
    assemble (Op.Case labels) [(m, e)] arms B.

  Definition let_name (m : mult) (x : name) (e b : elaborator) : elaborator := fun E expected =>
    let! e := e E None in
    let! (b, B) := check_body E One ([(x, (m, type e))], b) expected in
    assemble Op.Let [(m, e)] [b] B.

  Definition let_tuple (m : mult) (xs : list name) (e b : elaborator) : elaborator := fun E expected =>
    let! e := infer_shape E e in
    match type e with
    | Node (Former.Product ms) As =>
        let xs := without_shadowed xs in
        let fields := combine ms As in
        insist length xs =? length fields else "a pattern has the wrong number of names" in
        let! e := conform E e (product fields) in
        let! (b, B) := check_body E One (combine xs (map (scaled m) fields), b) expected in
        assemble Op.LetTuple [(m, e)] [b] B
    | _ => Refused "what is taken apart is not a tuple"
    end.

  Definition let_rec (members : list (name * Written.type * elaborator)) (b : elaborator) : elaborator :=
    fun E expected =>
    insist names_differ (map (fun f => fst (fst f)) members) else "a group repeats a name" in
    let! members := each (fun '(x, A, e) => let! A := resolve E Type2 A in Found (x, A, e)) members in
    let xs := map (fun f => (fst (fst f), (Many, snd (fst f)))) members in
    let! group := each (fun f => check_body E Many (xs, snd f) (Some (snd (fst f)))) members in
    let! (b, B) := check_body E One (xs, b) expected in
    assemble (Op.LetRec (map (fun f => snd (fst f)) members)) [] (b :: map fst group) B.

  Definition let_type (x : name) (annotation : option kind) (A : Written.type) (b : elaborator) :
      elaborator := fun E expected =>
    let! (A, k) :=
      match annotation with
      | Some k => let! A := resolve E k A in Found (A, k)
      | None => least_kind fuel (type_entries E) None A
      end in
    let! b := b (with_type x k (Some A) E) (option_map shift expected) in
    assemble (Op.LetType A) [] [Body One (TypeVariable k (Some A)) b] (instantiate (type b) A).

  Definition let_recursive_types (members : list (name * Written.type)) (b : elaborator) : elaborator :=
    fold_right (fun x => let_type x None (Written.Recursive members x)) b (map fst members).

  (** The type that fixes a primitive's signature, and its operands. An operand that is inferred to
      find that type is not elaborated a second time. *)
  Definition follow_clue (E : environment) (c : clue) (es : list elaborator) (expected : option ty) :
      answer (ty * list elaborator) :=
    match c, expected with
    | NoClue, _ => Found (TUnit, es)
    | FirstOperand, _ | ExpectedOrFirstOperand, None =>
        match es with
        | e :: es => let! e := infer_shape E e in Found (type e, concluding (fun _ _ => Found e) :: es)
        | [] => Refused "a primitive has no operand"
        end
    | SecondFieldOfExpected, _ =>
        let! A := required_shape E expected in
        match A with
        | Node _ [_; B] => let! B := shape E B in Found (B, es)
        | _ => Refused "a pair is not expected"
        end
    | BothFieldsOfExpected, _ =>
        let! A := required_shape E expected in
        match A with
        | Node former [B; C] => let! B := shape E B in let! C := shape E C in Found (Node former [B; C], es)
        | _ => Refused "a pair is not expected"
        end
    | _, _ => let! A := required_shape E expected in Found (A, es)
    end.

  Definition primitive (c : clue) (signature_at : ty -> answer signature) (es : list elaborator) :
      elaborator := fun E expected =>
    let! (known, es) := follow_clue E c es expected in
    let! (Signature op parameters B) := signature_at known in
    let! es := check_operands E es parameters in
    assemble op es [] B.

  Definition error (text : string) : elaborator := fun _ expected =>
    match expected with Some A => assemble (Op.Error text) [] [] A | None => needs_annotation end.

  Definition annotated (e : elaborator) (A : Written.type) : elaborator := fun E _ =>
    let! A := resolve E Type3 A in e E (Some A).
End WithFuel.
