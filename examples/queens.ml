(* Six queens on a board, no two in line. A dead end raises an exception, and its handler tries the next column. *)
let width = 6 in
let attacked = fun (column : int) ->
  let rec by (distance : int) : int list -> bool = fun (queens : int list) ->
    match queens with
      [] -> false
    | q :: rest ->
        if q = column then true
        else if (q - column) * (q - column) = distance * distance then true
        else by (distance + 1) rest
  in by 1
in
let rec place (row : int) : int -> int list -> int list = fun (column : int) -> fun (queens : int list) ->
  if row > width then queens
  else if column > width then (raise row : int list)
  else if attacked column queens then place row (column + 1) queens
  else (try place (row + 1) 1 (column :: queens) with dead -> place row (column + 1) queens)
in
place 1 1 ([] : int list)
