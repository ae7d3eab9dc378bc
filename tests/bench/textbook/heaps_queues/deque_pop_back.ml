(* Popping the back of a two-list deque, which halves the front when the back is empty, removes its last item. *)
type 'a deque = { front : 'a list; back : 'a list }

let to_list d = d.front @ List.rev d.back

let rec split_at n = function
  | x :: rest when n > 0 ->
    let kept, moved = split_at (n - 1) rest in
    (x :: kept, moved)
  | l -> ([], l)

let refill d =
  if d.back <> [] then d
  else
    let kept, moved = split_at (List.length d.front / 2) d.front in
    { front = kept; back = List.rev moved }

let pop_back d =
  match refill d with
  | { back = []; _ } -> None
  | { front; back = x :: back } -> Some (x, { front; back })

let main (d : int deque) =
  match pop_back d with
  | None -> assert (to_list d = [])
  | Some (x, d') -> assert (to_list d' @ [ x ] = to_list d)
