let rec size l = match l with [] -> 0 | _ :: t -> 1 + size t
let rec size l = match l with [] -> 0 | _ :: t -> 2 + size t
let max a b = if a < b then a else b
let clamp min n = if n < min then min else n
let rec l n = if n <= 0 then [] else n :: l (n - 1)
let rec count = function [] -> 0 | _ :: t -> 1 + count t
let coin () = if Random.bool () then 0 else 5
type item = Empty | Item of { weight : int; tag : char }
let pack n = Item { weight = n + 1; tag = 'a' }
