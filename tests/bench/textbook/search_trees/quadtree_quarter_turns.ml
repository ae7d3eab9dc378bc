(* Turning a quadtree picture keeps its black area, and four quarter turns give the picture back. *)
type picture = White | Black | Quad of picture * picture * picture * picture (* nw, ne, se, sw *)

let rec turn = function
  | Quad (nw, ne, se, sw) -> Quad (turn sw, turn nw, turn ne, turn se)
  | plain -> plain

(* The black area of a picture that covers the given total area. *)
let rec black_area total = function
  | White -> 0
  | Black -> total
  | Quad (nw, ne, se, sw) ->
    let part = black_area (total / 4) in
    part nw + part ne + part se + part sw

let main p total =
  assert (black_area total (turn p) = black_area total p);
  assert (turn (turn (turn (turn p))) = p)
