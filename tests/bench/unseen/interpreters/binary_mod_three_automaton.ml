(* The three-state automaton accepts exactly the binary numerals of the multiples of three. *)
type state = Rem0 | Rem1 | Rem2

let next state bit =
  match state, bit with
  | Rem0, false | Rem1, true -> Rem0
  | Rem0, true | Rem2, false -> Rem1
  | Rem1, false | Rem2, true -> Rem2

let accepts bits = List.fold_left next Rem0 bits = Rem0

let value bits = List.fold_left (fun n bit -> 2 * n + (if bit then 1 else 0)) 0 bits

let main bits = assert (accepts bits = (value bits mod 3 = 0))
