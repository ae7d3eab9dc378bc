let main l =
  let numbered = List.mapi (fun i x -> i + x) l in
  assert (List.length (List.sort compare numbered) = List.length l)
