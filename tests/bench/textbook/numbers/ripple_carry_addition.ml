(* Adding two lists of bits with a carry, lowest bit first, gives the sum of their values. *)
let bit b = if b then 1 else 0

let rec value = function
  | [] -> 0
  | b :: higher -> bit b + 2 * value higher

let full_adder a b carry = ((a <> b) <> carry, (a && b) || (carry && (a || b)))

let rec increment = function
  | [] -> [ true ]
  | false :: higher -> true :: higher
  | true :: higher -> false :: increment higher

let rec add carry xs ys =
  match xs, ys with
  | [], rest | rest, [] -> if carry then increment rest else rest
  | x :: xs', y :: ys' ->
    let sum, carry' = full_adder x y carry in
    sum :: add carry' xs' ys'

let main xs ys = assert (value (add false xs ys) = value xs + value ys)
