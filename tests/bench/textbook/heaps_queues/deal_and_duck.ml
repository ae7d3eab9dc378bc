(* A deck stacked by running the deal backwards shows the wanted cards when one is dealt, one put under, and so on. *)
let top_to_bottom = function
  | [] -> []
  | card :: rest -> rest @ [ card ]

let bottom_to_top deck =
  match List.rev deck with
  | [] -> []
  | card :: rest -> card :: List.rev rest

let rec deal = function
  | [] -> []
  | card :: rest -> card :: deal (top_to_bottom rest)

let stack_deck wanted = List.fold_right (fun card deck -> card :: bottom_to_top deck) wanted []

let main (wanted : int list) = assert (deal (stack_deck wanted) = wanted)
