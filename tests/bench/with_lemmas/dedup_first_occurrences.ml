(* Tail-recursive dedup matches the naive one, keeps every value and leaves no duplicates. *)

let rec dedup_naive = function
  | [] -> []
  | x :: xs -> x :: dedup_naive (List.filter (fun y -> y <> x) xs)

let dedup l =
  let rec go seen = function
    | [] -> List.rev seen
    | x :: xs when List.mem x seen -> go seen xs
    | x :: xs -> go (x :: seen) xs
  in
  go [] l

let rec all_distinct = function
  | [] -> true
  | x :: xs -> (not (List.mem x xs)) && all_distinct xs

let main (l : int list) =
  let d = dedup l in
  assert (all_distinct d && eq_as_set d l);
  assert (d = dedup_naive l)

let rec go seen = function
  | [] -> List.rev seen
  | x :: xs when List.mem x seen -> go seen xs
  | x :: xs -> go (x :: seen) xs
let rec fresh seen = function [] -> [] | x :: xs -> if List.mem x seen then fresh seen xs else x :: fresh seen xs
let[@lemma] distinct_snoc (x : int) l = assert (all_distinct (l @ [x]) = (all_distinct l && not (List.mem x l)))
let[@lemma] mem_rev (x : int) l = assert (List.mem x (List.rev l) = List.mem x l)
let[@lemma] go_distinct (seen : int list) l = assume (all_distinct (List.rev seen)); assert (all_distinct (go seen l))
let[@lemma] fresh_cons (x : int) seen l = assert (fresh (x :: seen) l = List.filter (fun y -> y <> x) (fresh seen l))
let[@lemma] fresh_none (l : int list) = assert (fresh [] l = l)
let[@lemma] go_naive (seen : int list) l = assert (go seen l = List.rev seen @ dedup_naive (fresh seen l))
