(* With h read off the citation counts sorted downwards, h papers have at least h citations and no more than h have more. *)
let rec insert c = function
  | [] -> [ c ]
  | d :: rest -> if c >= d then c :: d :: rest else d :: insert c rest

let sort_down counts = List.fold_left (fun acc c -> insert c acc) [] counts

let h_index citations =
  let rec climb h = function
    | c :: rest when c > h -> climb (h + 1) rest
    | _ -> h
  in
  climb 0 (sort_down citations)

let count p l = List.length (List.filter p l)

let main citations =
  let h = h_index citations in
  assert (count (fun c -> c >= h) citations >= h);
  assert (count (fun c -> c > h) citations <= h)
