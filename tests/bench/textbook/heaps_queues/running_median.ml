(* Two priority queues, one for each half of the readings, keep a median at the front of the lower one. *)
type halves = { low : int list; high : int list } (* low: greatest first; high: least first *)

let rec push before x = function
  | y :: rest when before y x -> y :: push before x rest
  | queue -> x :: queue

let push_low x h = { h with low = push (fun a b -> a > b) x h.low }
let push_high x h = { h with high = push (fun a b -> a < b) x h.high }

let even_out h =
  let surplus = List.length h.low - List.length h.high in
  match h.low, h.high with
  | x :: low, _ when surplus > 1 -> push_high x { h with low }
  | _, x :: high when surplus < 0 -> push_low x { h with high }
  | _ -> h

let record h x =
  match h.low with
  | m :: _ when x > m -> even_out (push_high x h)
  | _ -> even_out (push_low x h)

let count p l = List.length (List.filter p l)

let main (readings : int list) =
  let h = List.fold_left record { low = []; high = [] } readings in
  match h.low with
  | [] -> assert (readings = [])
  | median :: _ ->
    let n = List.length readings in
    assert (2 * count (fun x -> x < median) readings <= n);
    assert (2 * count (fun x -> x > median) readings <= n)
