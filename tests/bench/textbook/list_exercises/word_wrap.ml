(* Greedy line filling keeps the words in order and no line is too wide, provided every word fits on a line. *)

(* A word is represented by its length; neighbouring words are one space apart. *)
let rec line_width = function
  | [] -> 0
  | [ w ] -> w
  | w :: rest -> w + 1 + line_width rest

let wrap width words =
  let rec fill line used = function
    | [] -> [ List.rev line ]
    | w :: rest when used + 1 + w <= width -> fill (w :: line) (used + 1 + w) rest
    | w :: rest -> List.rev line :: fill [ w ] w rest
  in
  match words with
  | [] -> []
  | w :: rest -> fill [ w ] w rest

let main width words =
  assume (List.for_all (fun w -> 0 < w && w <= width) words);
  let lines = wrap width words in
  assert (List.concat lines = words);
  assert (List.for_all (fun line -> line_width line <= width) lines)
