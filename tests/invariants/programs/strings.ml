let quote s = "<" ^ s ^ ">"
let rec repeat n s = if n <= 0 then "" else s ^ repeat (n - 1) s
let first s = s.[0]
let before c s = String.make 1 c ^ s
let rec spell l = match l with [] -> "" | c :: t -> spell t ^ String.make 1 c
