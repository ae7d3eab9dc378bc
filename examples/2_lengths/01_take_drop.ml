(* That take gives a prefix and drop a suffix is not enough: the two must also meet. So the proof
   combines facts on words with facts on lengths. It covers negative n too. *)
let rec take n l =
  if n = 0 then []
  else match l with [] -> [] | x :: rest -> x :: take (n - 1) rest

let rec drop n l =
  if n = 0 then l
  else match l with [] -> [] | _ :: rest -> drop (n - 1) rest

let main n l = assert (take n l @ drop n l = l)
