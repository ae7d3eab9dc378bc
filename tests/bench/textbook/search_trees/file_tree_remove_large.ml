(* Deleting the files above a size limit from a directory tree frees exactly the space that those files took. *)
type entry = File of int | Dir of entry list

let rec usage = function
  | [] -> 0
  | File size :: rest -> size + usage rest
  | Dir entries :: rest -> usage entries + usage rest

let rec large_files limit = function
  | File size -> if size > limit then [ size ] else []
  | Dir entries -> List.concat_map (large_files limit) entries

let rec clean limit = function
  | [] -> []
  | File size :: rest when size > limit -> clean limit rest
  | File size :: rest -> File size :: clean limit rest
  | Dir entries :: rest -> Dir (clean limit entries) :: clean limit rest

let main limit entries =
  let freed = List.fold_left ( + ) 0 (large_files limit (Dir entries)) in
  assert (usage (clean limit entries) = usage entries - freed)
