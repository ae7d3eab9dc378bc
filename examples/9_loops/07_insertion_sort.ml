(* Insertion sort in place. Each loop states what keeps its indexes within bounds. *)
let sort a =
  let n = Array.length a in
  for i = 1 to n - 1 do
    let x = a.(i) and j = ref i in
    while !j > 0 && a.(!j - 1) > x do
      a.(!j) <- a.(!j - 1);
      decr j
    done [@invariant 0 <= !j && !j <= i && Array.length a = n];
    a.(!j) <- x
  done [@invariant 1 <= i && Array.length a = n]

let main (a : int array) =
  let n = Array.length a in
  sort a;
  assert (Array.length a = n)
