(* Kadane's algorithm finds the same maximum segment sum as trying every segment. *)

let rec prefixes = function
  | [] -> [ [] ]
  | x :: xs -> [] :: List.map (fun p -> x :: p) (prefixes xs)

let rec suffixes = function
  | [] -> [ [] ]
  | _ :: xs as l -> l :: suffixes xs

let segments l = List.concat_map prefixes (suffixes l)
let sum l = List.fold_left ( + ) 0 l
let naive l = segments l |> List.map sum |> List.fold_left max 0

type state = { ending_here : int; best : int }

let kadane l =
  let step s x =
    let ending_here = max 0 (s.ending_here + x) in
    { ending_here; best = max s.best ending_here }
  in
  (List.fold_left step { ending_here = 0; best = 0 } l).best

let main (l : int list) = assert (kadane l = naive l)

let rec best_prefix = function [] -> 0 | x :: xs -> max 0 (x + best_prefix xs)
let rec best = function [] -> 0 | _ :: xs as l -> max (best_prefix l) (best xs)
let[@lemma] best_bounds l = assert (0 <= best_prefix l && best_prefix l <= best l)
let[@lemma] shifted x a ls =
  assert (List.fold_left max a (List.map sum (List.map (fun p -> x :: p) ls)) = x + List.fold_left max (a - x) (List.map sum ls))
let[@lemma] prefixes_best a l = assert (List.fold_left max a (List.map sum (prefixes l)) = max a (best_prefix l))
let[@lemma] segments_best a l = assert (List.fold_left max a (List.map sum (segments l)) = max a (best l))
let[@lemma] kadane_from e b l =
  assume (0 <= e && e <= b);
  let step s x = let ending_here = max 0 (s.ending_here + x) in { ending_here; best = max s.best ending_here } in
  assert ((List.fold_left step { ending_here = e; best = b } l).best = max b (max (e + best_prefix l) (best l)))
