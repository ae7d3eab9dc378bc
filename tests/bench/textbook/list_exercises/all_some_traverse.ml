(* Mapping a partial function over a list succeeds exactly when it succeeds on every item, and lists the results. *)
let rec traverse f = function
  | [] -> Some []
  | x :: rest ->
    (match f x, traverse f rest with
     | Some y, Some ys -> Some (y :: ys)
     | _ -> None)

let main (f : int -> int option) (xs : int list) =
  match traverse f xs with
  | None -> assert (List.exists (fun x -> f x = None) xs)
  | Some ys -> assert (List.map f xs = List.map (fun y -> Some y) ys)
