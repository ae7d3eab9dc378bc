(* If every customer joins the shorter of two lines, nobody is lost and the lengths differ by at most one. *)
let join (first, second) customer =
  if List.length first <= List.length second then (first @ [ customer ], second)
  else (first, second @ [ customer ])

let main (customers : int list) =
  let first, second = List.fold_left join ([], []) customers in
  assert (abs (List.length first - List.length second) <= 1);
  assert (eq_as_multiset (first @ second) customers)
