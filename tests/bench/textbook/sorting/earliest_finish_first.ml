(* Going through talks sorted by finishing time and keeping each that fits gives a timetable without clashes. *)
type talk = { start : int; finish : int }

let rec by_finish = function
  | [] -> []
  | pivot :: rest ->
    let earlier, later = List.partition (fun t -> t.finish < pivot.finish) rest in
    by_finish earlier @ (pivot :: by_finish later)

let rec choose free_from = function
  | [] -> []
  | t :: rest ->
    if t.start >= free_from then t :: choose t.finish rest else choose free_from rest

let timetable talks = choose 0 (by_finish talks)

let clash a b = a.start < b.finish && b.start < a.finish

let rec no_clashes = function
  | [] -> true
  | t :: rest -> not (List.exists (clash t) rest) && no_clashes rest

let main talks =
  assume (List.for_all (fun t -> 0 <= t.start && t.start < t.finish) talks);
  let chosen = timetable talks in
  assert (no_clashes chosen);
  assert (List.for_all (fun t -> List.mem t talks) chosen)
