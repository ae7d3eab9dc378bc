(* expect: unsafe *)
(* Every index is checked. This search tests the element before it tests the index. *)
let position x a =
  let i = ref 0 in
  while a.(!i) <> x && !i < Array.length a do incr i done;
  !i

let main x (a : int array) = assume (Array.length a > 0); assert (position x a >= 0)
