(* Correct: no integer is above max_int. The test at the end is wrong, and does not count. *)
let rec rev = function [] -> [] | x :: rest -> rev rest @ [x]

let rec least = function [] -> max_int | x :: rest -> min x (least rest)

let () = assert (rev [1; 2] = [1; 2])
