(* If a plan is found for reordering wagons through a dead-end siding, carrying it out gives the wanted order. *)
type move = In | Out

let rec plan arriving siding wanted =
  match wanted, siding, arriving with
  | [], [], [] -> Some []
  | w :: later, top :: below, _ when top = w ->
    Option.map (fun moves -> Out :: moves) (plan arriving below later)
  | _, _, next :: rest ->
    Option.map (fun moves -> In :: moves) (plan rest (next :: siding) wanted)
  | _, _, [] -> None

let rec shunt arriving siding moves =
  match moves, arriving, siding with
  | [], _, _ -> []
  | In :: moves, next :: rest, _ -> shunt rest (next :: siding) moves
  | Out :: moves, _, top :: below -> top :: shunt arriving below moves
  | _ -> failwith "no wagon to move"

let main (arriving : int list) (wanted : int list) =
  match plan arriving [] wanted with
  | None -> ()
  | Some moves ->
    assert (shunt arriving [] moves = wanted);
    assert (List.length moves = 2 * List.length arriving)
