(* Reversing the decimal digits twice gives the number back, provided it does not end in zero. *)
let reverse n =
  let rec loop acc n = if n = 0 then acc else loop (10 * acc + n mod 10) (n / 10) in
  loop 0 n

let main n =
  assume (n > 0 && n mod 10 <> 0);
  assert (reverse (reverse n) = n)
