(* Multiplying by halving one factor and doubling the other gives the product. *)
let multiply a b =
  let rec loop acc a b =
    if a = 0 then acc
    else if a mod 2 = 1 then loop (acc + b) (a / 2) (b + b)
    else loop acc (a / 2) (b + b)
  in
  if a < 0 then loop 0 (-a) (-b) else loop 0 a b

let main a b = assert (multiply a b = a * b)
