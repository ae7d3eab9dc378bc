(* assume states a precondition: a run in which it is false does not count. Remove it, and mlverify
   finds the negative n for which the claim is wrong. *)
let rec replicate n x = if n <= 0 then [] else x :: replicate (n - 1) x

let main n x =
  assume (n >= 0);
  assert (List.length (replicate n x) = n)
