(* expect: unsafe *)
(* The bounds check is off by one. *)
let rec nth l i =
  match l with
  | [] -> raise Not_found
  | x :: rest -> if i = 0 then x else nth rest (i - 1)

let main l i = if 0 <= i && i <= List.length l then ignore (nth l i)
