(* expect: unsafe *)
(* Wrong: least gives an option. *)
let rev l = List.rev l

let least l = match List.sort compare l with [] -> None | x :: _ -> Some x
