(* A shelter with one ticketed queue for cats and one for dogs hands the animals out in order of arrival. *)
type animal = Cat of string | Dog of string
type shelter = { cats : (int * string) list; dogs : (int * string) list; ticket : int }

let empty = { cats = []; dogs = []; ticket = 0 }

let admit s = function
  | Cat name -> { s with cats = s.cats @ [ (s.ticket, name) ]; ticket = s.ticket + 1 }
  | Dog name -> { s with dogs = s.dogs @ [ (s.ticket, name) ]; ticket = s.ticket + 1 }

(* The animal that has waited longest. *)
let adopt s =
  match s.cats, s.dogs with
  | [], [] -> None
  | (_, name) :: cats, [] -> Some (Cat name, { s with cats })
  | [], (_, name) :: dogs -> Some (Dog name, { s with dogs })
  | (i, cat) :: cats, (j, dog) :: dogs ->
    if i < j then Some (Cat cat, { s with cats }) else Some (Dog dog, { s with dogs })

let rec adopt_all s =
  match adopt s with
  | None -> []
  | Some (animal, s') -> animal :: adopt_all s'

let main arrivals = assert (adopt_all (List.fold_left admit empty arrivals) = arrivals)
