(* In the game of hot potato, played with a queue, every player goes out exactly once. *)
let pass = function
  | [] -> []
  | first :: others -> others @ [ first ]

let rec pass_times k circle = if k <= 0 then circle else pass_times (k - 1) (pass circle)

let rec play k circle =
  match pass_times k circle with
  | [] -> []
  | out :: others -> out :: play k others

let main (k : int) (players : int list) =
  assume (k >= 0);
  assert (eq_as_multiset (play k players) players)
