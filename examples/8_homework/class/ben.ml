(* The same as ada.ml up to names, so in a class it is not decided again. *)
let rec rev = function
  | [] -> []
  | h :: t -> rev t @ [h]

let rec least = function
  | [] -> max_int
  | h :: t -> min h (least t)
