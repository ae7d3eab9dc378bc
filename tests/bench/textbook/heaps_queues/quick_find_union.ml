(* In a table of class labels, a union connects its two items and keeps connected items connected. *)
let find table x = List.assoc x table

let connected table x y = find table x = find table y

let union table x y =
  let old_label = find table x and new_label = find table y in
  List.map (fun (item, label) -> (item, if label = old_label then new_label else label)) table

let main (table : (int * int) list) x y a b =
  assume (List.for_all (fun item -> List.mem_assoc item table) [ x; y; a; b ]);
  let joined = union table x y in
  assert (connected joined x y);
  if connected table a b then assert (connected joined a b)
