(* Decoding an encoded message with the same code tree gives the message back. *)
type tree = Leaf of int | Node of tree * tree

let rec symbols = function
  | Leaf s -> [ s ]
  | Node (l, r) -> symbols l @ symbols r

let rec code_table = function
  | Leaf s -> [ (s, []) ]
  | Node (l, r) ->
    let prefix bit = List.map (fun (s, bits) -> (s, bit :: bits)) in
    prefix false (code_table l) @ prefix true (code_table r)

let encode tree message =
  let table = code_table tree in
  List.concat (List.map (fun s -> List.assoc s table) message)

let rec decode_one tree bits =
  match tree, bits with
  | Leaf s, _ -> (s, bits)
  | Node (l, _), false :: rest -> decode_one l rest
  | Node (_, r), true :: rest -> decode_one r rest
  | Node _, [] -> failwith "decode: truncated input"

let rec decode tree = function
  | [] -> []
  | bits ->
    let s, rest = decode_one tree bits in
    s :: decode tree rest

let is_leaf = function Leaf _ -> true | Node _ -> false

let main (tree : tree) (message : int list) =
  assume (not (is_leaf tree));
  assume (List.for_all (fun s -> List.mem s (symbols tree)) message);
  assert (decode tree (encode tree message) = message)

let[@lemma] table_keys tree s = assert (List.mem_assoc s (code_table tree) = List.mem s (symbols tree))
let[@lemma] decode_code tree s rest =
  assume (List.mem s (symbols tree));
  assert (decode_one tree (List.assoc s (code_table tree) @ rest) = (s, rest))
let[@lemma] code_not_empty tree s =
  assume (not (is_leaf tree) && List.mem s (symbols tree));
  assert (List.assoc s (code_table tree) <> [])
