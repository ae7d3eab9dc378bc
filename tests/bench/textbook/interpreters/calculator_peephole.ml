(* Peephole optimisation of a calculator program keeps its result and does not make it longer. *)
type instr = Add of int | Negate | Double | Clear

let step acc = function
  | Add n -> acc + n
  | Negate -> -acc
  | Double -> 2 * acc
  | Clear -> 0

let run program acc = List.fold_left step acc program

let rec optimise = function
  | [] -> []
  | i :: rest -> (
    match i, optimise rest with
    | Add 0, code -> code
    | Add m, Add n :: code -> Add (m + n) :: code
    | Negate, Negate :: code -> code
    | _, (Clear :: _ as code) -> code
    | _, code -> i :: code)

let main program acc =
  let better = optimise program in
  assert (run better acc = run program acc);
  assert (List.length better <= List.length program)
