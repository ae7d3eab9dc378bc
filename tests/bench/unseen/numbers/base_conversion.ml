(* The digits of a number in any base are in range, and reading them back gives the number. *)
let to_digits base n =
  let rec go n digits = if n = 0 then digits else go (n / base) (n mod base :: digits) in
  go n []

let of_digits base digits = List.fold_left (fun n d -> n * base + d) 0 digits

let main base n =
  assume (base >= 2 && n >= 0);
  let digits = to_digits base n in
  assert (List.for_all (fun d -> 0 <= d && d < base) digits);
  assert (of_digits base digits = n)
