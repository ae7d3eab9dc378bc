(* Adding two lists of bits with a ripple carry, lowest bit first, adds their values. *)
let rec value = function
  | [] -> 0
  | bit :: higher -> (if bit then 1 else 0) + 2 * value higher

let rec increment = function
  | [] -> [ true ]
  | false :: higher -> true :: higher
  | true :: higher -> false :: increment higher

let full_adder a b carry = ((a <> b) <> carry, (a && b) || (carry && (a || b)))

let rec add carry xs ys =
  match xs, ys with
  | [], rest | rest, [] -> if carry then increment rest else rest
  | a :: xs', b :: ys' ->
    let sum, carry' = full_adder a b carry in
    sum :: add carry' xs' ys'

let main xs ys = assert (value (add false xs ys) = value xs + value ys)
