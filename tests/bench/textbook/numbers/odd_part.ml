(* Dividing out the twos writes a positive number as a power of two times an odd number. *)
let rec split_twos n =
  if n mod 2 = 1 then (0, n)
  else
    let k, m = split_twos (n / 2) in
    (k + 1, m)

let rec power b k = if k = 0 then 1 else b * power b (k - 1)

let main n =
  assume (n > 0);
  let k, m = split_twos n in
  assert (k >= 0 && m mod 2 = 1);
  assert (power 2 k * m = n)
