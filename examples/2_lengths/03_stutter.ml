(* Linear equations between lengths are found by fitting them to samples. *)
let rec stutter l =
  match l with
  | [] -> []
  | x :: rest -> x :: x :: stutter rest

let main a b = assert (List.length (stutter (a @ b)) = 2 * (List.length a + List.length b))
