(* The quadratic and the linear way to reverse a list agree. By hand, the proof needs a statement
   about every accumulator, not only the empty one. That statement is the invariant of onto. *)
let rec slow l =
  match l with
  | [] -> []
  | x :: rest -> slow rest @ [x]

let rec onto acc l =
  match l with
  | [] -> acc
  | x :: rest -> onto (x :: acc) rest

let main l = assert (onto [] l = slow l)
