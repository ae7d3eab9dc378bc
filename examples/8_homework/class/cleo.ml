(* expect: unsafe *)
(* Wrong: the minimum starts from 0. *)
let rev l = List.fold_left (fun done_ x -> x :: done_) [] l

let least l = List.fold_left min 0 l
