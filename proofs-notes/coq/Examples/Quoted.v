(** Cases of the corpus, as `lozenge-coq quote` prints them. tests/proofs.rs keeps them the same. *)

From Lozenge Require Import Checker.Source Text.
Import Source.
Local Open Scope string_scope.

(** corpus/evaluation/closure_from_branch.core *)
Definition closure_from_branch : expr :=
  (Function "w0" None
   (Binding One ["w1"; "n"] (Primitive Prim.ReadInt [(Name "w0")])
    (Binding One ["r"]
     (Annotation
      (Conditional
       (Primitive (Prim.Compare Prim.Eq) [(Name "n"); (Constant (Op.Number I64 (0)%Z))])
       (Fields [(Name "w1"); (Function "x" None (Name "x"))])
       (Binding One ["w2"; "k"] (Primitive Prim.ReadInt [(Name "w1")])
        (Fields
         [(Name "w2");
          (Function "x" None
           (Primitive (Prim.Arithmetic Prim.Add)
            [(Primitive (Prim.Arithmetic Prim.Add) [(Name "x"); (Name "k")]); (Name "n")]))])))
      (Written.Product
       [(One, (Written.Name "World"));
        (Many, (Written.Function Many (Written.Name "Int") (Written.Name "Int")))]))
     (Binding One ["w3"; "f"] (Name "r")
      (Primitive Prim.PrintInt
       [(Application (Name "f") (Constant (Op.Number I64 (20)%Z)));
        (Primitive Prim.PrintInt
         [(Application (Name "f") (Constant (Op.Number I64 (10)%Z))); (Name "w3")])]))))).
Definition closure_from_branch_input : bytes := (map ascii_of_nat [51; 10; 52; 10]).
Definition closure_from_branch_output : bytes := (map ascii_of_nat [49; 55; 10; 50; 55; 10]).

(** corpus/evaluation/unused_trap.core *)
Definition unused_trap : expr :=
  (Function "w0" None
   (Binding One ["w1"; "n"] (Primitive Prim.ReadInt [(Name "w0")])
    (Binding One ["w2"]
     (Primitive Prim.PrintInt [(Constant (Op.Number I64 (1)%Z)); (Name "w1")])
     (Binding Many ["unused"]
      (Primitive (Prim.Arithmetic Prim.Div) [(Constant (Op.Number I64 (1)%Z)); (Name "n")])
      (Primitive Prim.PrintInt [(Constant (Op.Number I64 (2)%Z)); (Name "w2")]))))).
Definition unused_trap_input : bytes := (map ascii_of_nat [48; 10]).
Definition unused_trap_output : bytes := (map ascii_of_nat [49; 10]).

(** corpus/evaluation/encodings/one_loop_in_three_monads.core *)
Definition one_loop_in_three_monads : expr :=
  (Function "w" None
   (Binding One ["w"; "n"] (Primitive Prim.ReadInt [(Name "w")])
    (Binding Many ["sum"]
     (TypeFunction "M" (Some (Operator Type1 Type2))
      (Function "pure"
       (Some
        (Many,
         (Written.Function Many (Written.Name "Int")
          (Written.Application (Written.Name "M") (Written.Name "Int")))))
       (Function "bind"
        (Some
         (Many,
          (Written.Function Many (Written.Application (Written.Name "M") (Written.Name "Int"))
           (Written.Function Many
            (Written.Function Many (Written.Name "Int")
             (Written.Application (Written.Name "M") (Written.Name "Int")))
            (Written.Application (Written.Name "M") (Written.Name "Int"))))))
        (Function "item"
         (Some
          (Many,
           (Written.Function Many (Written.Name "Int")
            (Written.Application (Written.Name "M") (Written.Name "Int")))))
         (Group
          [(("go",
             (Written.Function Many (Written.Name "Int")
              (Written.Function Many (Written.Name "Int")
               (Written.Application (Written.Name "M") (Written.Name "Int"))))),
            (Function "k" None
             (Function "a" None
              (Conditional
               (Primitive (Prim.Compare Prim.Eq)
                [(Name "k"); (Constant (Op.Number I64 (0)%Z))])
               (Application (Name "pure") (Name "a"))
               (Application (Application (Name "bind") (Application (Name "item") (Name "k")))
                (Function "x" None
                 (Application
                  (Application (Name "go")
                   (Primitive (Prim.Arithmetic Prim.Sub)
                    [(Name "k"); (Constant (Op.Number I64 (1)%Z))]))
                  (Primitive (Prim.Arithmetic Prim.Add) [(Name "a"); (Name "x")]))))))))]
          (Application (Application (Name "go") (Name "n")) (Constant (Op.Number I64 (0)%Z))))))))
     (Binding One ["w"]
      (Primitive Prim.PrintInt
       [(Application
         (Application
          (Application
           (TypeApplication (Name "sum") (Written.Abstraction "A" None (Written.Name "A")))
           (Function "a" None (Name "a")))
          (Function "m" None (Function "k" None (Application (Name "k") (Name "m")))))
         (Function "k" None (Name "k"))); (Name "w")])
      (Binding Many ["partial"]
       (Application
        (Application
         (TypeApplication (Name "sum")
          (Written.Abstraction "A" None
           (Written.Sum
            [("None", (Many, (Written.Name "()"))); ("Some", (Many, (Written.Name "A")))])))
         (Function "a" None (Labelled "Some" (Name "a"))))
        (Function "m" None
         (Function "k" None
          (Cases Many (Name "m")
           [(("None", "_"), (Labelled "None" (Constant Op.Unit)));
            (("Some", "a"), (Application (Name "k") (Name "a")))] None))))
       (Binding One ["w"]
        (Primitive Prim.PrintInt
         [(Cases Many
           (Application (Name "partial")
            (Function "k" None
             (Conditional
              (Primitive (Prim.Compare Prim.Eq) [(Name "k"); (Constant (Op.Number I64 (2)%Z))])
              (Labelled "None" (Constant Op.Unit)) (Labelled "Some" (Name "k")))))
           [(("None", "_"), (Constant (Op.Number I64 (-1)%Z))); (("Some", "a"), (Name "a"))]
           None); (Name "w")])
        (Primitive Prim.PrintInt
         [(Application
           (Application
            (Application
             (Application
              (TypeApplication (Name "sum")
               (Written.Abstraction "A" None
                (Written.Function Many (Written.Name "Int") (Written.Name "A"))))
              (Function "a" None (Function "r" None (Name "a"))))
             (Function "m" None
              (Function "k" None
               (Function "r" None
                (Application (Application (Name "k") (Application (Name "m") (Name "r")))
                 (Name "r"))))))
            (Function "k" None
             (Function "r" None
              (Primitive (Prim.Arithmetic Prim.Mul) [(Name "k"); (Name "r")]))))
           (Constant (Op.Number I64 (7)%Z))); (Name "w")]))))))).
Definition one_loop_in_three_monads_input : bytes := (map ascii_of_nat [52; 10]).
Definition one_loop_in_three_monads_output : bytes :=
  (map ascii_of_nat [49; 48; 10; 45; 49; 10; 55; 48; 10]).

(** corpus/in-place/cells/freed_and_taken_again.core *)
Definition freed_and_taken_again : expr :=
  (RecursiveAliases
   [("List",
     (Written.Sum
      [("Nil", (Many, (Written.Name "()")));
       ("Cons",
        (One,
         (Written.Holder (CellOf One)
          (Written.Product [(Many, (Written.Name "Int")); (One, (Written.Name "List"))]))))]))]
   (Group
    [(("readItems",
       (Written.Function Many (Written.Name "Int")
        (Written.Function One (Written.Name "World")
         (Written.Product [(One, (Written.Name "World")); (One, (Written.Name "List"))])))),
      (Function "n" None
       (Function "w" None
        (Conditional
         (Primitive (Prim.Compare Prim.Eq) [(Name "n"); (Constant (Op.Number I64 (0)%Z))])
         (Fields
          [(Name "w"); (InPlacePrimitive InPlace.Fold [(Labelled "Nil" (Constant Op.Unit))])])
         (Binding One ["w"; "x"] (Primitive Prim.ReadInt [(Name "w")])
          (Binding One ["w"; "d"] (InPlacePrimitive InPlace.NewDia [(Name "w")])
           (Binding One ["w"; "rest"]
            (Application
             (Application (Name "readItems")
              (Primitive (Prim.Arithmetic Prim.Sub)
               [(Name "n"); (Constant (Op.Number I64 (1)%Z))])) (Name "w"))
            (Fields
             [(Name "w");
              (InPlacePrimitive InPlace.Fold
               [(Labelled "Cons"
                 (InPlacePrimitive InPlace.Put
                  [(Name "d"); (Fields [(Name "x"); (Name "rest")])]))])]))))))))]
    (Binding Many ["readList"]
     (Annotation
      (Function "w" None
       (Binding One ["w"; "n"] (Primitive Prim.ReadInt [(Name "w")])
        (Application (Application (Name "readItems") (Name "n")) (Name "w"))))
      (Written.Function One (Written.Name "World")
       (Written.Product [(One, (Written.Name "World")); (One, (Written.Name "List"))])))
     (Group
      [(("show",
         (Written.Function One (Written.Name "List")
          (Written.Function One (Written.Name "World") (Written.Name "World")))),
        (Function "list" None
         (Function "w" None
          (Cases One (InPlacePrimitive InPlace.Unfold [(Name "list")])
           [(("Nil", "_"), (Name "w"));
            (("Cons", "c"),
             (Binding One ["d"; "p"] (InPlacePrimitive InPlace.Take [(Name "c")])
              (Binding One ["x"; "rest"] (Name "p")
               (Application (Application (Name "show") (Name "rest"))
                (Primitive Prim.PrintInt
                 [(Name "x"); (InPlacePrimitive InPlace.FreeDia [(Name "d"); (Name "w")])])))))]
           None))))]
      (Function "w" None
       (Binding One ["w"; "xs"] (Application (Name "readList") (Name "w"))
        (Binding One ["w"; "ys"] (Application (Name "readList") (Name "w"))
         (Binding One ["w"; "zs"]
          (Application (Name "readList")
           (Application (Application (Name "show") (Name "xs")) (Name "w")))
          (Application (Application (Name "show") (Name "zs"))
           (Application (Application (Name "show") (Name "ys")) (Name "w"))))))))))).
Definition freed_and_taken_again_input : bytes :=
  (map ascii_of_nat
   [51; 32; 49; 32; 50; 32; 51; 32; 50; 32; 52; 32; 53; 32; 52; 32; 54; 32; 55; 32; 56; 32; 57;
    10]).
Definition freed_and_taken_again_output : bytes :=
  (map ascii_of_nat [49; 10; 50; 10; 51; 10; 52; 10; 53; 10; 54; 10; 55; 10; 56; 10; 57; 10]).

(** corpus/in-place/queues/josephus.core *)
Definition josephus : expr :=
  (Alias "Queue" None (Written.Holder (QueueOf Many) (Written.Name "Int"))
   (Binding Many ["snoc"]
    (Annotation
     (Function "q" None
      (Function "x" None
       (Function "w" None
        (Binding One ["w"; "d"] (InPlacePrimitive InPlace.NewDia [(Name "w")])
         (Fields
          [(Name "w"); (InPlacePrimitive InPlace.Snoc [(Name "q"); (Name "d"); (Name "x")])])))))
     (Written.Function One (Written.Name "Queue")
      (Written.Function Many (Written.Name "Int")
       (Written.Function One (Written.Name "World")
        (Written.Product [(One, (Written.Name "World")); (One, (Written.Name "Queue"))])))))
    (Group
     [(("fill",
        (Written.Function Many (Written.Name "Int")
         (Written.Function One (Written.Name "Queue")
          (Written.Function One (Written.Name "World")
           (Written.Product [(One, (Written.Name "World")); (One, (Written.Name "Queue"))]))))),
       (Function "n" None
        (Function "q" None
         (Function "w" None
          (Conditional
           (Primitive (Prim.Compare Prim.Eq) [(Name "n"); (Constant (Op.Number I64 (0)%Z))])
           (Fields [(Name "w"); (Name "q")])
           (Binding One ["w"; "x"] (Primitive Prim.ReadInt [(Name "w")])
            (Binding One ["w"; "q"]
             (Application (Application (Application (Name "snoc") (Name "q")) (Name "x"))
              (Name "w"))
             (Application
              (Application
               (Application (Name "fill")
                (Primitive (Prim.Arithmetic Prim.Sub)
                 [(Name "n"); (Constant (Op.Number I64 (1)%Z))])) (Name "q")) (Name "w")))))))))]
     (Binding Many ["readQueue"]
      (Annotation
       (Function "w" None
        (Binding One ["w"; "n"] (Primitive Prim.ReadInt [(Name "w")])
         (Application
          (Application (Application (Name "fill") (Name "n"))
           (InPlacePrimitive InPlace.EmptyQueue [])) (Name "w"))))
       (Written.Function One (Written.Name "World")
        (Written.Product [(One, (Written.Name "World")); (One, (Written.Name "Queue"))])))
      (Group
       [(("count",
          (Written.Function Many (Written.Name "Int")
           (Written.Function One (Written.Name "Queue")
            (Written.Function One (Written.Name "World") (Written.Name "World"))))),
         (Function "k" None
          (Function "q" None
           (Function "w" None
            (Cases One (InPlacePrimitive InPlace.Dequeue [(Name "q")])
             [(("Empty", "_"), (Name "w"));
              (("Front", "f"),
               (Binding One ["d"; "x"; "q"] (Name "f")
                (Conditional
                 (Primitive (Prim.Compare Prim.Eq)
                  [(Name "k"); (Constant (Op.Number I64 (3)%Z))])
                 (Application
                  (Application (Application (Name "count") (Constant (Op.Number I64 (1)%Z)))
                   (Name "q"))
                  (Primitive Prim.PrintInt
                   [(Name "x"); (InPlacePrimitive InPlace.FreeDia [(Name "d"); (Name "w")])]))
                 (Application
                  (Application
                   (Application (Name "count")
                    (Primitive (Prim.Arithmetic Prim.Add)
                     [(Name "k"); (Constant (Op.Number I64 (1)%Z))]))
                   (InPlacePrimitive InPlace.Snoc [(Name "q"); (Name "d"); (Name "x")]))
                  (Name "w")))))] None)))))]
       (Function "w" None
        (Binding One ["w"; "q"] (Application (Name "readQueue") (Name "w"))
         (Application
          (Application (Application (Name "count") (Constant (Op.Number I64 (1)%Z)))
           (Name "q")) (Name "w"))))))))).
Definition josephus_input : bytes :=
  (map ascii_of_nat [55; 32; 49; 32; 50; 32; 51; 32; 52; 32; 53; 32; 54; 32; 55; 10]).
Definition josephus_output : bytes :=
  (map ascii_of_nat [51; 10; 54; 10; 50; 10; 55; 10; 53; 10; 49; 10; 52; 10]).

(** corpus/newer/arena/suspensions.core *)
Definition suspensions : expr :=
  (Alias "Later" None (Written.Suspension (Written.Name "Int") (Written.Name "Int"))
   (Function "w" None
    (Binding One ["w"; "n"] (Primitive Prim.ReadInt [(Name "w")])
     (Binding Many ["runs"]
      (Annotation
       (ArenaPrimitive Arena.NewMutable
        [(Constant (Op.Number I64 (1)%Z)); (Constant (Op.Number I64 (0)%Z))])
       (Written.Holder MutableOf (Written.Name "Int")))
      (Binding Many ["run"]
       (Annotation
        (Function "x" None
         (Binding Many ["_"]
          (ArenaPrimitive Arena.Write
           [(Name "runs"); (Constant (Op.Number I64 (0)%Z));
            (Primitive (Prim.Arithmetic Prim.Add)
             [(ArenaPrimitive Arena.Read [(Name "runs"); (Constant (Op.Number I64 (0)%Z))]);
              (Constant (Op.Number I64 (1)%Z))])])
          (Primitive (Prim.Arithmetic Prim.Div)
           [(Constant (Op.Number I64 (100)%Z)); (Name "x")])))
        (Written.Function Many (Written.Name "Int") (Written.Name "Int")))
       (Group
        [(("make", (Written.Function Many (Written.Name "Int") (Written.Name "Later"))),
          (Function "x" None
           (Conditional
            (Primitive (Prim.Compare Prim.Gt) [(Name "x"); (Constant (Op.Number I64 (50)%Z))])
            (ArenaPrimitive Arena.Ready [(Name "x")])
            (Conditional
             (Primitive (Prim.Compare Prim.Lt) [(Name "x"); (Constant (Op.Number I64 (0)%Z))])
             (Application (Name "make")
              (Primitive (Prim.Arithmetic Prim.Sub)
               [(Constant (Op.Number I64 (0)%Z)); (Name "x")]))
             (ArenaPrimitive Arena.Suspend [(Name "x")])))))]
        (Group
         [(("value",
            (Written.Function Many (Written.Name "Int")
             (Written.Function Many (Written.Name "Later") (Written.Name "Int")))),
           (Function "times" None
            (Function "later" None
             (Binding Many ["own"]
              (ArenaPrimitive Arena.ValueOr
               [(Name "later");
                (Function "same" None
                 (ArenaPrimitive Arena.Force [(Name "same"); (Name "run")]))])
              (Conditional
               (Primitive (Prim.Compare Prim.Eq)
                [(Name "times"); (Constant (Op.Number I64 (1)%Z))]) (Name "own")
               (Primitive (Prim.Arithmetic Prim.Add)
                [(Name "own");
                 (Application
                  (Application (Name "value")
                   (Primitive (Prim.Arithmetic Prim.Sub)
                    [(Name "times"); (Constant (Op.Number I64 (1)%Z))])) (Name "later"))]))))))]
         (Binding Many ["never"]
          (Application (Name "make")
           (Primitive (Prim.Arithmetic Prim.Sub) [(Name "n"); (Name "n")]))
          (Binding Many ["shared"] (Application (Name "make") (Name "n"))
           (Binding One ["w"]
            (Primitive Prim.PrintInt
             [(ArenaPrimitive Arena.ValueOr
               [(Name "shared");
                (Function "_" None
                 (Primitive (Prim.Arithmetic Prim.Sub)
                  [(Constant (Op.Number I64 (0)%Z)); (Constant (Op.Number I64 (1)%Z))]))]);
              (Name "w")])
            (Binding One ["w"]
             (Primitive Prim.PrintInt
              [(Primitive (Prim.Arithmetic Prim.Add)
                [(Primitive (Prim.Arithmetic Prim.Add)
                  [(Application (Application (Name "value") (Constant (Op.Number I64 (3)%Z)))
                    (Name "shared"));
                   (Application (Application (Name "value") (Constant (Op.Number I64 (2)%Z)))
                    (Application (Name "make")
                     (Primitive (Prim.Arithmetic Prim.Add)
                      [(Name "n"); (Constant (Op.Number I64 (60)%Z))])))]);
                 (Application (Application (Name "value") (Constant (Op.Number I64 (1)%Z)))
                  (Application (Name "make")
                   (Primitive (Prim.Arithmetic Prim.Add)
                    [(Name "n"); (Constant (Op.Number I64 (1)%Z))])))]); (Name "w")])
             (Primitive Prim.PrintInt
              [(ArenaPrimitive Arena.ValueOr
                [(Name "never");
                 (Function "_" None
                  (ArenaPrimitive Arena.Read [(Name "runs"); (Constant (Op.Number I64 (0)%Z))]))]);
               (Primitive Prim.PrintInt
                [(ArenaPrimitive Arena.ValueOr
                  [(Name "shared");
                   (Function "_" None
                    (Primitive (Prim.Arithmetic Prim.Sub)
                     [(Constant (Op.Number I64 (0)%Z)); (Constant (Op.Number I64 (1)%Z))]))]);
                 (Name "w")])])))))))))))).
Definition suspensions_input : bytes := (map ascii_of_nat [52; 10]).
Definition suspensions_output : bytes :=
  (map ascii_of_nat [45; 49; 10; 50; 50; 51; 10; 50; 53; 10; 50; 10]).

(** corpus/newer/arena/computed_once.core *)
Definition computed_once : expr :=
  (Binding Many ["counter"]
   (Annotation
    (Function "_" None
     (ArenaPrimitive (Arena.Once (115)%Z TUnit)
      [(Function "_" None
        (ArenaPrimitive Arena.NewMutable
         [(Constant (Op.Number I64 (1)%Z)); (Constant (Op.Number I64 (10)%Z))]))]))
    (Written.Function Many (Written.Name "Unit")
     (Written.Holder MutableOf (Written.Name "Int"))))
   (Group
    [(("tick", (Written.Function Many (Written.Name "Int") (Written.Name "Int"))),
      (Function "n" None
       (Binding Many ["old"]
        (ArenaPrimitive Arena.Read
         [(Application (Name "counter") (Constant Op.Unit)); (Constant (Op.Number I64 (0)%Z))])
        (Conditional
         (Primitive (Prim.Compare Prim.Eq) [(Name "n"); (Constant (Op.Number I64 (0)%Z))])
         (Name "old")
         (Binding Many ["_"]
          (ArenaPrimitive Arena.Write
           [(Application (Name "counter") (Constant Op.Unit));
            (Constant (Op.Number I64 (0)%Z));
            (Primitive (Prim.Arithmetic Prim.Add) [(Name "old"); (Name "n")])])
          (Application (Name "tick")
           (Primitive (Prim.Arithmetic Prim.Sub)
            [(Name "n"); (Constant (Op.Number I64 (1)%Z))])))))))]
    (Function "w" None
     (Binding One ["w"; "n"] (Primitive Prim.ReadInt [(Name "w")])
      (Binding One ["w"]
       (Primitive Prim.PrintInt [(Application (Name "tick") (Name "n")); (Name "w")])
       (Primitive Prim.PrintInt
        [(Application (Name "tick") (Constant (Op.Number I64 (1)%Z))); (Name "w")])))))).
Definition computed_once_input : bytes := (map ascii_of_nat [51; 10]).
Definition computed_once_output : bytes := (map ascii_of_nat [49; 54; 10; 49; 55; 10]).
