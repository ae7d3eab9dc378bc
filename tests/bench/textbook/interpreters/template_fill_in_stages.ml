(* Filling in the known fields of a template first and the others later renders the same text. *)
type template =
  | Text of int list
  | Field of string
  | Join of template * template
  | Unless of string * template

let rec render fields = function
  | Text words -> words
  | Field name -> (match List.assoc_opt name fields with Some word -> [ word ] | None -> [])
  | Join (a, b) -> render fields a @ render fields b
  | Unless (name, body) -> if List.mem_assoc name fields then [] else render fields body

let rec prefill known = function
  | Text words -> Text words
  | Field name ->
    (match List.assoc_opt name known with
     | Some word -> Text [ word ]
     | None -> Field name)
  | Join (a, b) ->
    (match prefill known a, prefill known b with
     | Text xs, Text ys -> Text (xs @ ys)
     | a', b' -> Join (a', b'))
  | Unless (name, body) ->
    if List.mem_assoc name known then Text [] else Unless (name, prefill known body)

let main (t : template) known later =
  assert (render later (prefill known t) = render (known @ later) t)
