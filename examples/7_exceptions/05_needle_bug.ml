(* expect: unsafe *)
(* Random tests would hardly find this input. The solver works it out from the conditions. *)
let rec digits l =
  match l with
  | [] -> 0
  | d :: rest ->
    assume (0 <= d && d <= 9);
    d + 10 * digits rest

let main code = assert (7 * digits code + 3 <> 576_824)
