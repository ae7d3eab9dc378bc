(* Code compiled for register r leaves the value of the expression there and keeps the lower registers. *)
type expr = Lit of int | Sum of expr * expr | Diff of expr * expr

type instr =
  | Set of int * int (* register, constant *)
  | Add of int * int (* target, source *)
  | Sub of int * int

let rec value = function
  | Lit n -> n
  | Sum (a, b) -> value a + value b
  | Diff (a, b) -> value a - value b

let rec compile r = function
  | Lit n -> [ Set (r, n) ]
  | Sum (a, b) -> compile r a @ compile (r + 1) b @ [ Add (r, r + 1) ]
  | Diff (a, b) -> compile r a @ compile (r + 1) b @ [ Sub (r, r + 1) ]

let read r bank = match List.assoc_opt r bank with Some v -> v | None -> 0

let rec run bank = function
  | [] -> bank
  | Set (r, n) :: code -> run ((r, n) :: bank) code
  | Add (r, s) :: code -> run ((r, read r bank + read s bank) :: bank) code
  | Sub (r, s) :: code -> run ((r, read r bank - read s bank) :: bank) code

let main (e : expr) (bank : (int * int) list) (r : int) (lower : int) =
  assume (0 <= lower && lower < r);
  let after = run bank (compile r e) in
  assert (read r after = value e);
  assert (read lower after = read lower bank)
