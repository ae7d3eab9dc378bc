(* Students who refuse the top sandwich go to the back; when the line stalls, nobody in it wants that sandwich. *)
type sandwich = Cheese | Ham

(* [refusals] counts the students who have gone to the back since the last one was served. *)
let rec serve refusals line pile =
  match line, pile with
  | [], _ | _, [] -> (line, pile)
  | _ when refusals >= List.length line -> (line, pile)
  | wish :: others, top :: below ->
    if wish = top then serve 0 others below
    else serve (refusals + 1) (others @ [ wish ]) pile

let main (line : sandwich list) (pile : sandwich list) =
  assume (List.length line = List.length pile);
  match serve 0 line pile with
  | hungry, [] -> assert (hungry = [])
  | hungry, top :: _ -> assert (not (List.mem top hungry))
