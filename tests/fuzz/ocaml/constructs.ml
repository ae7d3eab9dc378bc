(* A little of (* every *) construct. "*)" *)
type 'a tree = Leaf | Node of 'a tree * 'a * 'a tree
type point = { x : int; y : int }
exception Empty of string
module Stack = struct
  let pop = function [] -> raise (Empty "pop\n") | h :: t -> (h, t)
end
let ( +++ ) p q = { p with x = p.x + q.y mod 2 }
let rec size = function Leaf -> 0 | Node (l, _, r) -> size l + 1 + size r
let kind c = match c with 'a' .. 'z' | '_' as c when c <> 'q' -> Some c | _ -> None
let main (l : int list) t =
  let top = try fst (Stack.pop l) with Empty _ -> -1 in
  if not (top > 0x1f) then begin
    assert (List.map (fun x -> x * 2) l |> List.length >= size t || kind 'c' = None)
  end;;
