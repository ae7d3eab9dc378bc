(* Multiplication by halving and doubling gives the product. *)
let multiply a b =
  let rec loop acc a b =
    if b = 0 then acc
    else if b mod 2 = 0 then loop acc (a + a) (b / 2)
    else loop (acc + a) (a + a) (b / 2)
  in
  loop 0 a b

let main a b =
  assume (b >= 0);
  assert (multiply a b = a * b)
