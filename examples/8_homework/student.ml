(* A file as a student hands it in, with no assertion. By itself it gets a description of each
   function. properties.spec has a teacher's claims about it: see README.md in the folder above. *)
let rec length = function
  | [] -> 0
  | _ :: rest -> 1 + length rest

let rec rev = function
  | [] -> []
  | x :: rest -> rev rest @ [x]

let rec last = function
  | [] -> raise Not_found
  | [x] -> x
  | _ :: rest -> last rest

let rec remove x = function
  | [] -> []
  | y :: rest -> if x = y then rest else y :: remove x rest
