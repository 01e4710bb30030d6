open Common

type term =
  | Var of int
  | Literal of int
  | Lambda of term
  | Apply of term * term
  | Recursive of term
  | If_below of term * term * term * term
  | Plus of term * term

type value = Number of int | Function of (value -> value)

let number (value : value) : int =
  match value with Number n -> n | Function _ -> failwith "a function is added"

let rec compile (term : term) : value list -> value =
  match term with
  | Var i -> fun env -> List.nth env i
  | Literal n ->
      let value = Number n in
      fun _ -> value
  | Lambda body ->
      let run = compile body in
      fun env -> Function (fun x -> run (x :: env))
  | Apply (f, a) -> (
      let callee = compile f and argument = compile a in
      fun env ->
        match callee env with
        | Function call -> call (argument env)
        | Number _ -> failwith "a number is applied")
  | Recursive body ->
      let run = compile body in
      let rec closed (env : value list) : value = Function (fun x -> run (x :: closed env :: env)) in
      closed
  | If_below (a, b, yes, no) ->
      let left = compile a and right = compile b and below = compile yes and other = compile no in
      fun env -> if number (left env) < number (right env) then below env else other env
  | Plus (a, b) ->
      let left = compile a and right = compile b in
      fun env -> Number (number (left env) + number (right env))

let smaller (k : int) : term = Apply (Var 1, Plus (Var 0, Literal (-k)))
let fibonacci : term = Recursive (If_below (Var 0, Literal 2, Var 0, Plus (smaller 1, smaller 2)))
let twice : term = Lambda (Lambda (Apply (Var 1, Apply (Var 1, Var 0))))

let rec doubled (k : int) : term =
  if k = 0 then Lambda (Plus (Var 0, Literal 1)) else Apply (twice, doubled (k - 1))

let () =
  let n = read_int () in
  print (number (compile (Apply (fibonacci, Literal n)) []));
  print (number (compile (Apply (doubled (2 * n / 3), Literal 0)) []))
