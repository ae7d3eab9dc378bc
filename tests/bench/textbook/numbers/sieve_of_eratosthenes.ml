(* The sieve keeps only numbers from 2 to n, and none of those it keeps divides a later one. *)
let rec range lo hi = if lo > hi then [] else lo :: range (lo + 1) hi

let rec sieve = function
  | [] -> []
  | p :: rest -> p :: sieve (List.filter (fun m -> m mod p <> 0) rest)

let primes_up_to n = sieve (range 2 n)

let rec none_divides_later = function
  | [] -> true
  | p :: rest -> List.for_all (fun m -> m mod p <> 0) rest && none_divides_later rest

let main n =
  let primes = primes_up_to n in
  assert (List.for_all (fun p -> 2 <= p && p <= n) primes);
  assert (none_divides_later primes)
