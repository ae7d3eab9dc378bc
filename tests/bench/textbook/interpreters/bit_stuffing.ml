(* A transmitter that adds a zero after every five ones never sends six ones in a row, and the receiver undoes it. *)
type bit = Zero | One

(* The state of each machine is the number of ones it has just seen. *)
let rec send ones = function
  | [] -> []
  | Zero :: rest -> Zero :: send 0 rest
  | One :: rest when ones = 4 -> One :: Zero :: send 0 rest
  | One :: rest -> One :: send (ones + 1) rest

let rec receive ones = function
  | [] -> []
  | _ :: rest when ones = 5 -> receive 0 rest
  | Zero :: rest -> Zero :: receive 0 rest
  | One :: rest -> One :: receive (ones + 1) rest

let rec has_flag = function
  | [] -> false
  | One :: One :: One :: One :: One :: One :: _ -> true
  | _ :: rest -> has_flag rest

let main message =
  let line = send 0 message in
  assert (not (has_flag line));
  assert (receive 0 line = message)
