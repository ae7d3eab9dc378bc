(* expect: unsafe *)
(* A match with a missing case is a failure only if some run gets there. One does. *)
let rec swap_pairs l =
  match l with
  | [] -> []
  | a :: b :: rest -> b :: a :: swap_pairs rest

let main l = ignore (swap_pairs (0 :: 0 :: l))
