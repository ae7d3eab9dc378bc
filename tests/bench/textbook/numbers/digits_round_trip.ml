(* Writing a number in any base gives valid digits, and reading them back gives the number. *)
let to_digits base n =
  let rec go acc n = if n < base then n :: acc else go ((n mod base) :: acc) (n / base) in
  go [] n

let of_digits base digits = List.fold_left (fun acc d -> acc * base + d) 0 digits

let main base n =
  assume (base >= 2 && n >= 0);
  let digits = to_digits base n in
  assert (List.for_all (fun d -> 0 <= d && d < base) digits);
  assert (of_digits base digits = n)
