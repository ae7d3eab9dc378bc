(* Replacing the names of a closed expression by de Bruijn indices does not change its value. *)
type expr = Int of int | Name of string | Sub of expr * expr | Let of string * expr * expr
type term = Lit of int | Index of int | Diff of term * term | Bind of term * term

let rec closed scope = function
  | Int _ -> true
  | Name x -> List.mem x scope
  | Sub (a, b) -> closed scope a && closed scope b
  | Let (x, a, body) -> closed scope a && closed (x :: scope) body

let rec eval env = function
  | Int n -> n
  | Name x -> List.assoc x env
  | Sub (a, b) -> eval env a - eval env b
  | Let (x, a, body) -> eval ((x, eval env a) :: env) body

let rec depth_of x = function
  | [] -> failwith "unbound name"
  | y :: outer -> if x = y then 0 else 1 + depth_of x outer

let rec translate scope = function
  | Int n -> Lit n
  | Name x -> Index (depth_of x scope)
  | Sub (a, b) -> Diff (translate scope a, translate scope b)
  | Let (x, a, body) -> Bind (translate scope a, translate (x :: scope) body)

let rec run values = function
  | Lit n -> n
  | Index i -> List.nth values i
  | Diff (a, b) -> run values a - run values b
  | Bind (a, body) -> run (run values a :: values) body

let main e =
  assume (closed [] e);
  assert (run [] (translate [] e) = eval [] e)
