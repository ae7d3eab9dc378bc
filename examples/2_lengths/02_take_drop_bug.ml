(* expect: unsafe *)
(* drop counts down twice as fast as take. *)
let rec take n l =
  if n = 0 then []
  else match l with [] -> [] | x :: rest -> x :: take (n - 1) rest

let rec drop n l =
  if n = 0 then l
  else match l with [] -> [] | _ :: rest -> drop (n - 2) rest

let main n l = assert (take n l @ drop n l = l)
