(* The next to leave comes first. *)
type 'a t = private { mutable queue : 'a list }
exception Empty

let create () = { queue = [] }
let add x q = q.queue <- q.queue @ [ x ]
let push x q = q.queue <- q.queue @ [ x ]
let take q = match q.queue with [] -> raise Empty | x :: rest -> q.queue <- rest; x
let take_opt q = match q.queue with [] -> None | x :: rest -> q.queue <- rest; Some x
let pop q = take q
let peek q = match q.queue with [] -> raise Empty | x :: _ -> x
let peek_opt q = match q.queue with [] -> None | x :: _ -> Some x
let top q = peek q
let clear q = q.queue <- []
let copy q = { queue = q.queue }
let is_empty q = q.queue = []
let length q = List.length q.queue
let transfer source target = target.queue <- target.queue @ source.queue; source.queue <- []
let add_seq q items = Seq.iter (fun x -> add x q) items
let of_seq items = { queue = List.of_seq items }

(* OCaml does not say what an iteration sees of a queue that changes meanwhile. *)
let iter f q =
  if _is_apart f q then List.iter f q.queue else _refuse "iterations that might change their queue"
let fold f acc q =
  if _is_apart f q then List.fold_left f acc q.queue
  else _refuse "iterations that might change their queue"
let _listed q = q.queue
external to_seq : 'a t -> 'a Seq.t = "uses of Queue.to_seq other than under List.of_seq"

(* After OCaml 4.13 *)
let drop q = ignore (take q)
