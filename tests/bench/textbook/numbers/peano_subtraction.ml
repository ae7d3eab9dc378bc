(* Subtraction of Peano numbers fails exactly when the second is greater, and otherwise addition undoes it. *)
type nat = Zero | Succ of nat

let rec add m n = match m with Zero -> n | Succ m -> Succ (add m n)

let rec subtract m n =
  match m, n with
  | _, Zero -> Some m
  | Zero, Succ _ -> None
  | Succ m, Succ n -> subtract m n

let rec to_int = function Zero -> 0 | Succ n -> 1 + to_int n

let main m n =
  match subtract m n with
  | None -> assert (to_int m < to_int n)
  | Some d -> assert (add d n = m)
