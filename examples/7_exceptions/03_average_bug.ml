(* expect: unsafe *)
(* Every division is checked, whether or not the program asks for it. *)
let average l = List.fold_left ( + ) 0 l / List.length l

let main l = print_int (average l)
