(* Alpha-beta search finds the minimax value of a game tree whenever that value lies inside the window. *)
type game = Score of int | Max of game * game | Min of game * game

let rec minimax = function
  | Score s -> s
  | Max (a, b) -> max (minimax a) (minimax b)
  | Min (a, b) -> min (minimax a) (minimax b)

let rec search alpha beta = function
  | Score s -> s
  | Max (a, b) ->
    let v = search alpha beta a in
    if v >= beta then v else max v (search (max alpha v) beta b)
  | Min (a, b) ->
    let v = search alpha beta a in
    if v <= alpha then v else min v (search alpha (min beta v) b)

let main alpha beta game =
  let value = minimax game in
  assume (alpha < value && value < beta);
  assert (search alpha beta game = value)
