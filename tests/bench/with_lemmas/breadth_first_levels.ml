(* Breadth-first traversal with a queue lists level 0, then level 1, and so on. *)
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree

let breadth_first t =
  let rec visit = function
    | [] -> []
    | Leaf :: queue -> visit queue
    | Node (l, x, r) :: queue -> x :: visit (queue @ [l; r])
  in
  visit [t]

let rec join xss yss =
  match xss, yss with
  | [], rest | rest, [] -> rest
  | xs :: xss', ys :: yss' -> (xs @ ys) :: join xss' yss'

let rec levels = function
  | Leaf -> []
  | Node (l, x, r) -> [x] :: join (levels l) (levels r)

let main (t : int tree) =
  assert (breadth_first t = List.concat (levels t))

let rec visit = function
  | [] -> []
  | Leaf :: queue -> visit queue
  | Node (l, x, r) :: queue -> x :: visit (queue @ [l; r])
let rec all_levels = function [] -> [] | t :: ts -> join (levels t) (all_levels ts)
let[@lemma] join_nil (a : int list list) = assert (join a [] = a)
let[@lemma] join_associates (a : int list list) b c = assert (join (join a b) c = join a (join b c))
let[@lemma] all_levels_append (a : int tree list) b = assert (all_levels (a @ b) = join (all_levels a) (all_levels b))
let[@lemma] concat_shifted (x : int) a b = assert (List.concat (join ([ x ] :: a) b) = x :: List.concat (join b a))
let[@lemma] visit_levels (queue : int tree list) = assert (visit queue = List.concat (all_levels queue))
