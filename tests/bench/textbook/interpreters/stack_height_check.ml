(* Stack code that passes the static height check never underflows and ends with the predicted height. *)
type instr = Push of int | Drop | Dup | Swap | Add

(* How many items an instruction takes from the stack, and how many it puts back. *)
let arity = function
  | Push _ -> (0, 1)
  | Drop -> (1, 0)
  | Dup -> (1, 2)
  | Swap -> (2, 2)
  | Add -> (2, 1)

let rec check height = function
  | [] -> Some height
  | instr :: code ->
    let takes, gives = arity instr in
    if height < takes then None else check (height - takes + gives) code

let rec run code stack =
  match code, stack with
  | [], _ -> stack
  | Push n :: code, _ -> run code (n :: stack)
  | Drop :: code, _ :: rest -> run code rest
  | Dup :: code, a :: rest -> run code (a :: a :: rest)
  | Swap :: code, a :: b :: rest -> run code (b :: a :: rest)
  | Add :: code, a :: b :: rest -> run code ((a + b) :: rest)
  | _ -> failwith "stack underflow"

let main (code : instr list) (stack : int list) =
  match check (List.length stack) code with
  | None -> ()
  | Some height -> assert (List.length (run code stack) = height)
