(* The evaluator with success and failure continuations agrees with the direct one that uses exceptions. *)
type expr =
  | Num of int
  | Add of expr * expr
  | Div of expr * expr
  | Try of expr * expr

exception Div_error

let rec eval = function
  | Num n -> n
  | Add (a, b) ->
    let x = eval a in
    let y = eval b in
    x + y
  | Div (a, b) ->
    let x = eval a in
    let y = eval b in
    if y = 0 then raise Div_error else x / y
  | Try (body, handler) -> (try eval body with Div_error -> eval handler)

let rec eval_cps e succeed fail =
  match e with
  | Num n -> succeed n
  | Add (a, b) ->
    eval_cps a (fun x -> eval_cps b (fun y -> succeed (x + y)) fail) fail
  | Div (a, b) ->
    eval_cps a
      (fun x -> eval_cps b (fun y -> if y = 0 then fail () else succeed (x / y)) fail)
      fail
  | Try (body, handler) ->
    eval_cps body succeed (fun () -> eval_cps handler succeed fail)

let main (e : expr) =
  let direct = try Some (eval e) with Div_error -> None in
  assert (eval_cps e (fun v -> Some v) (fun () -> None) = direct)

let[@lemma] continues e (succeed : int -> int option) fail =
  assert (eval_cps e succeed fail = (match eval e with v -> succeed v | exception Div_error -> fail ()))
