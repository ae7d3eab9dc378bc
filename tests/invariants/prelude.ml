(* The phrases and notations of invariants, written without a look at how they are printed. *)
let assume holds = if not holds then raise Exit
let eq_as_multiset a b = List.sort compare a = List.sort compare b
let eq_as_set a b = List.sort_uniq compare a = List.sort_uniq compare b

module List = struct
  include List
  let take n l = filteri (fun i _ -> i < n) l
  let drop n l = filteri (fun i _ -> i >= n) l
  let last l = hd (rev l)
  let count x l = length (filter (( = ) x) l)
  let sum l = fold_left ( + ) 0 l
  let code_sum l = sum (map Char.code l)
  let odd_one a b = find (fun x -> count x a <> count x b) (a @ b)
  let is_empty l = l = []
end

module Is = struct
  let held = ref 0 and broken = ref 0
  let check claim = incr (if (try claim () with _ -> false) then held else broken)
  let report_checks () = Printf.printf "LOOP %d %d\n%!" !held !broken
  let characters s = List.of_seq (String.to_seq s)
  let typed (_ : bool) = true
  let prefix a b = List.take (List.length a) b = a
  let suffix a b = prefix (List.rev a) (List.rev b)
  let starting l x = prefix [ x ] l
  let ending l x = suffix [ x ] l
  let around l a b = prefix a l && suffix b (List.drop (List.length a) l)
  let permutation = eq_as_multiset
  let same_set = eq_as_set
  let subbag a b = List.for_all (fun x -> List.count x a <= List.count x b) a
  let subset a b = List.for_all (fun x -> List.mem x b) a
  let sorted l = List.sort compare l = l

  (* An invariant says nothing where one of its calls does not return. *)
  let report name invariant inputs =
    let holds input = try Some (invariant input) with _ -> None in
    let results = List.map holds inputs in
    let rec first i = function [] -> -1 | Some false :: _ -> i | _ :: rest -> first (i + 1) rest in
    Printf.printf "\nRESULT %d %d %d\n%!" name (List.count (Some true) results) (first 0 results)
end

module String = struct
  include String
  let lift f s = of_seq (List.to_seq (f (Is.characters s)))
  let rev = lift List.rev
  let tl = lift List.tl
  let take n = lift (List.take n)
  let drop n = lift (List.drop n)
  let last s = List.last (Is.characters s)
  let count c s = List.count c (Is.characters s)
  let code_sum s = List.code_sum (Is.characters s)
end

module Int = struct
  include Int
  let emod a b = ((a mod b) + abs b) mod b
  let ediv a b = (a - emod a b) / b
end
