(* Every atom derived by forward chaining is true in every model of the Horn rules. *)
type rule = { premises : int list; conclusion : int }

let fires known r =
  List.for_all (fun a -> List.mem a known) r.premises && not (List.mem r.conclusion known)

let rec saturate rules known =
  match List.find_opt (fires known) rules with
  | None -> known
  | Some r -> saturate rules (r.conclusion :: known)

let respects model r = not (List.for_all model r.premises) || model r.conclusion

let main rules (model : int -> bool) =
  assume (List.for_all (respects model) rules);
  assert (List.for_all model (saturate rules []))
