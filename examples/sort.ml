(* Insertion sort. *)
let rec insert (x : int) : int list -> int list = fun (sorted : int list) ->
  match sorted with
    [] -> x :: []
  | y :: rest -> if x <= y then x :: sorted else y :: insert x rest
in
let rec sort (items : int list) : int list =
  match items with
    [] -> items
  | x :: rest -> insert x (sort rest)
in
sort (31 :: 4 :: 15 :: 9 :: 26 :: 5 :: 3 :: [])
