(* The front of the queue, and its back in reverse. *)
type 'a t = 'a list * 'a list

let empty = ([], [])
let push x (front, back) = (front, x :: back)

let pop = function
  | x :: front, back -> Some (x, (front, back))
  | [], back -> ( match List.rev back with [] -> None | x :: front -> Some (x, (front, [])))

let of_list l = (l, [])
let to_list (front, back) = front @ List.rev back
