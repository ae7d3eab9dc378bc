(* In a segment tree with correct stored sizes and totals, one descent finds the sum of the first k items. *)
type tree = Item of int | Span of int * int * tree * tree (* size, total, left, right *)

let size = function Item _ -> 1 | Span (n, _, _, _) -> n
let total = function Item x -> x | Span (_, s, _, _) -> s

let rec prefix_sum k = function
  | Item x -> if k > 0 then x else 0
  | Span (_, _, l, r) ->
    if k <= size l then prefix_sum k l else total l + prefix_sum (k - size l) r

let rec correct = function
  | Item _ -> true
  | Span (n, s, l, r) -> n = size l + size r && s = total l + total r && correct l && correct r

let rec items = function
  | Item x -> [ x ]
  | Span (_, _, l, r) -> items l @ items r

let rec sum_first k = function
  | x :: rest when k > 0 -> x + sum_first (k - 1) rest
  | _ -> 0

let main t k =
  assume (correct t && 0 <= k && k <= size t);
  assert (prefix_sum k t = sum_first k (items t))
