(* Each closure has a cell of its own, so calls of one do not move the other. *)
let make_counter () =
  let count = ref 0 in
  fun () -> incr count; !count

let main n =
  assume (n >= 0);
  let first = make_counter () and second = make_counter () in
  for _ = 1 to n do ignore (first ()) done;
  assert (first () = n + 1 && second () = 1)
