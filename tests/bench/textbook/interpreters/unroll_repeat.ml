(* Unrolling the repeat loops of a counter program leaves straight-line code with the same effect. *)
type command =
  | Add of int
  | Double
  | Seq of command * command
  | Repeat of int * command

type instr = IAdd of int | IDouble

let rec exec c x =
  match c with
  | Add n -> x + n
  | Double -> 2 * x
  | Seq (a, b) -> exec b (exec a x)
  | Repeat (n, body) -> if n <= 0 then x else exec (Repeat (n - 1, body)) (exec body x)

let rec copies n code = if n <= 0 then [] else code @ copies (n - 1) code

let rec unroll = function
  | Add n -> [ IAdd n ]
  | Double -> [ IDouble ]
  | Seq (a, b) -> unroll a @ unroll b
  | Repeat (n, body) -> copies n (unroll body)

let step x = function IAdd n -> x + n | IDouble -> 2 * x

let main c x = assert (List.fold_left step x (unroll c) = exec c x)
