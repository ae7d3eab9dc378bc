(* An allocator that reuses released slots never hands out a slot that is still in use. *)
type pool = { used : int list; free : int list; next : int }
type request = Allocate | Release of int

let empty = { used = []; free = []; next = 0 }

let allocate p =
  match p.free with
  | slot :: free -> (slot, { p with used = slot :: p.used; free })
  | [] -> (p.next, { p with used = p.next :: p.used; next = p.next + 1 })

let release slot p =
  if List.mem slot p.used then
    { p with used = List.filter (fun s -> s <> slot) p.used; free = slot :: p.free }
  else p

let serve p = function
  | Allocate -> snd (allocate p)
  | Release slot -> release slot p

let main requests =
  let p = List.fold_left serve empty requests in
  let slot, _ = allocate p in
  assert (not (List.mem slot p.used))
