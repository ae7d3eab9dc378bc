(* The top comes first. *)
type 'a t = private { mutable stack : 'a list }
exception Empty

let create () = { stack = [] }
let push x s = s.stack <- x :: s.stack
let pop s = match s.stack with [] -> raise Empty | x :: rest -> s.stack <- rest; x
let pop_opt s = match s.stack with [] -> None | x :: rest -> s.stack <- rest; Some x
let top s = match s.stack with [] -> raise Empty | x :: _ -> x
let top_opt s = match s.stack with [] -> None | x :: _ -> Some x
let clear s = s.stack <- []
let copy s = { stack = s.stack }
let is_empty s = s.stack = []
let length s = List.length s.stack
let iter f s = List.iter f s.stack
let fold f acc s = List.fold_left f acc s.stack
let _listed s = s.stack
let to_seq s = List.to_seq s.stack
let add_seq s items = Seq.iter (fun x -> push x s) items
let of_seq items = { stack = List.rev (List.of_seq items) }

(* After OCaml 4.13 *)
let drop s = ignore (pop s)
