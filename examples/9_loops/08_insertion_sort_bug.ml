(* expect: unsafe *)
(* The inner loop stops one place early, so nothing ever moves to the front. *)
let sort a =
  for i = 1 to Array.length a - 1 do
    let x = a.(i) and j = ref i in
    while !j > 1 && a.(!j - 1) > x do
      a.(!j) <- a.(!j - 1);
      decr j
    done;
    a.(!j) <- x
  done

let main (a : int array) =
  sort a;
  for i = 0 to Array.length a - 2 do assert (a.(i) <= a.(i + 1)) done
