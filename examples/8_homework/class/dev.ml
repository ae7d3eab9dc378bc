(* expect: unsafe *)
(* Wrong: rev calls itself on l, not on rest. It never gives a wrong result, as it gives none. *)
let rec rev l = match l with [] -> [] | x :: rest -> rev l @ [x]

let least l = List.fold_left min (List.hd l) l
