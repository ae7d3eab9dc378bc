(* Radix sort on the bits, lowest first, sorts numbers that fit in the given number of bits. *)
let rec two_to n = if n <= 0 then 1 else 2 * two_to (n - 1)

let pass weight xs =
  let zeros, ones = List.partition (fun x -> x / weight mod 2 = 0) xs in
  zeros @ ones

let rec radix_sort bits xs =
  if bits <= 0 then xs else pass (two_to (bits - 1)) (radix_sort (bits - 1) xs)

let rec sorted = function
  | a :: (b :: _ as rest) -> a <= b && sorted rest
  | _ -> true

let main (bits : int) (xs : int list) =
  assume (bits >= 0 && List.for_all (fun x -> 0 <= x && x < two_to bits) xs);
  let result = radix_sort bits xs in
  assert (sorted result && eq_as_multiset result xs)
