(* A sequence of accumulator instructions acts like the single map x -> a * x + b computed from it. *)
type instr = Add of int | Double | Negate | Reset

let step acc = function
  | Add n -> acc + n
  | Double -> 2 * acc
  | Negate -> -acc
  | Reset -> 0

let extend (a, b) = function
  | Add n -> (a, b + n)
  | Double -> (2 * a, 2 * b)
  | Negate -> (-a, -b)
  | Reset -> (0, 0)

let main (program : instr list) (x : int) =
  let a, b = List.fold_left extend (1, 0) program in
  assert (List.fold_left step x program = a * x + b)
