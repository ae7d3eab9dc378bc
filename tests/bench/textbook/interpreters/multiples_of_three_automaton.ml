(* A three-state automaton accepts exactly the binary numerals, highest bit first, of the multiples of three. *)
type bit = O | I
type state = Rem0 | Rem1 | Rem2

let next state bit =
  match state, bit with
  | Rem0, O -> Rem0
  | Rem0, I -> Rem1
  | Rem1, O -> Rem2
  | Rem1, I -> Rem0
  | Rem2, O -> Rem1
  | Rem2, I -> Rem2

let accepts word = List.fold_left next Rem0 word = Rem0

let digit = function O -> 0 | I -> 1

let value word = List.fold_left (fun n bit -> 2 * n + digit bit) 0 word

let main word = assert (accepts word = (value word mod 3 = 0))
