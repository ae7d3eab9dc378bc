(* A lift that starts at the ground floor stays inside the building and never moves with its door open. *)
type button = Up | Down | Open | Close | Stop
type lift = { floor : int; door_open : bool; moving : bool }

let press top l = function
  | Up when not l.door_open && l.floor < top -> { l with floor = l.floor + 1; moving = true }
  | Down when not l.door_open && l.floor > 0 -> { l with floor = l.floor - 1; moving = true }
  | Open when not l.moving -> { l with door_open = true }
  | Close -> { l with door_open = false }
  | Stop -> { l with moving = false }
  | Up | Down | Open -> l

let main top buttons =
  assume (top >= 0);
  let l = List.fold_left (press top) { floor = 0; door_open = true; moving = false } buttons in
  assert (0 <= l.floor && l.floor <= top);
  assert (not (l.moving && l.door_open))
