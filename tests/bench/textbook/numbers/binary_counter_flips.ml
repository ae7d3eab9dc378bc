(* Counting from zero to n in binary gives the bits of n and flips at most 2n bits in all. *)

(* Bits are listed lowest first. Returns the new bits and the number of bits flipped. *)
let rec increment = function
  | [] -> ([ true ], 1)
  | false :: bits -> (true :: bits, 1)
  | true :: bits ->
    let bits', flips = increment bits in
    (false :: bits', flips + 1)

let rec count_to n =
  if n = 0 then ([], 0)
  else
    let bits, total = count_to (n - 1) in
    let bits', flips = increment bits in
    (bits', total + flips)

let rec value = function
  | [] -> 0
  | bit :: bits -> (if bit then 1 else 0) + 2 * value bits

let main n =
  assume (n >= 0);
  let bits, flips = count_to n in
  assert (value bits = n);
  assert (flips <= 2 * n)
