(* Change found by backtracking adds up to the amount and uses only the given coins. *)
exception No_change

let rec change coins amount =
  if amount = 0 then []
  else
    match coins with
    | [] -> raise No_change
    | c :: rest when c > amount -> change rest amount
    | c :: rest -> (try c :: change coins (amount - c) with No_change -> change rest amount)

let main coins amount =
  assume (amount >= 0 && List.for_all (fun c -> c > 0) coins);
  match change coins amount with
  | exception No_change -> ()
  | paid ->
    assert (List.fold_left ( + ) 0 paid = amount);
    assert (List.for_all (fun c -> List.mem c coins) paid)
