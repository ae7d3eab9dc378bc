(* What the library promises, for all lists. `dune test` has mlverify prove it. *)
open Containers

let push_appends l x = assert (Fifo.to_list (Fifo.push x (Fifo.of_list l)) = l @ [ x ])

let pop_takes_the_oldest l x =
  match Fifo.pop (Fifo.push x (Fifo.of_list l)) with
  | Some (oldest, rest) -> assert (oldest :: Fifo.to_list rest = l @ [ x ])
  | None -> assert false
