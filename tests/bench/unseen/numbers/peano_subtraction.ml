(* Subtraction of Peano numbers fails just when the result would be negative, and otherwise undoes addition. *)
type nat = Zero | Succ of nat

let rec to_int = function
  | Zero -> 0
  | Succ n -> 1 + to_int n

let rec plus m n =
  match m with
  | Zero -> n
  | Succ k -> Succ (plus k n)

let rec minus m n =
  match m, n with
  | _, Zero -> Some m
  | Zero, Succ _ -> None
  | Succ m', Succ n' -> minus m' n'

let main m n =
  match minus m n with
  | None -> assert (to_int m < to_int n)
  | Some d -> assert (plus d n = m)
