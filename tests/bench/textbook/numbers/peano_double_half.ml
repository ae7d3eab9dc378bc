(* A Peano number is twice its half if it is even, and one more than that if it is odd. *)
type nat = Z | S of nat

let rec even = function Z -> true | S n -> odd n
and odd = function Z -> false | S n -> even n

let rec double = function
  | Z -> Z
  | S n -> S (S (double n))

let rec half = function
  | Z | S Z -> Z
  | S (S n) -> S (half n)

let main n = assert (n = if even n then double (half n) else S (double (half n)))
