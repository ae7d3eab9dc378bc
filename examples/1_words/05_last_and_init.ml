(* Two functions that are undefined on the empty list. A run fails if any exception escapes, so the
   proof must also show that main never gets to a failwith. *)
let rec last l =
  match l with
  | [] -> failwith "last"
  | [x] -> x
  | _ :: rest -> last rest

let rec init l =
  match l with
  | [] -> failwith "init"
  | [_] -> []
  | x :: rest -> x :: init rest

let main l = if l <> [] then assert (init l @ [last l] = l)
