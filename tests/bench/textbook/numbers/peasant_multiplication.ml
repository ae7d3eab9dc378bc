(* Multiplying by halving and doubling gives the ordinary product, whatever the signs. *)
let halve n = n / 2
let double n = n + n
let is_odd n = n mod 2 <> 0

let multiply a b =
  let rec go total a b =
    if a = 0 then total
    else go (if is_odd a then total + b else total) (halve a) (double b)
  in
  if a < 0 then -go 0 (-a) b else go 0 a b

let main (a : int) (b : int) = assert (multiply a b = a * b)
