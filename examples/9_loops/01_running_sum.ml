(* A first loop. Its invariant says what holds each time round: what has been added up so far and
   what is still to come make the whole sum. *)
let rec sum = function [] -> 0 | x :: rest -> x + sum rest

let sum_by_loop l =
  let total = ref 0 and todo = ref l in
  while !todo <> [] do
    total := !total + List.hd !todo;
    todo := List.tl !todo
  done;
  !total

let main l = assert (sum_by_loop l = sum l)
