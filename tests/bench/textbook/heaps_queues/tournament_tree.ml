(* Removing the winner of a tournament tree and replaying its matches gives a tournament of the other players. *)
type tournament = Player of int | Game of int * tournament * tournament

let winner = function Player x -> x | Game (w, _, _) -> w

let play a b = Game (max (winner a) (winner b), a, b)

let rec remove_winner = function
  | Player _ -> None
  | Game (w, a, b) ->
    if winner a = w then
      (match remove_winner a with
       | None -> Some b
       | Some a' -> Some (play a' b))
    else
      (match remove_winner b with
       | None -> Some a
       | Some b' -> Some (play a b'))

let rec fair = function
  | Player _ -> true
  | Game (w, a, b) -> w = max (winner a) (winner b) && fair a && fair b

let rec players = function
  | Player x -> [ x ]
  | Game (_, a, b) -> players a @ players b

let main t =
  assume (fair t);
  match remove_winner t with
  | None -> assert (players t = [ winner t ])
  | Some rest ->
    assert (fair rest && winner rest <= winner t);
    assert (eq_as_multiset (winner t :: players rest) (players t))
