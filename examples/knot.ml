(* Landin's knot: a well-typed loop with no `let rec`. The function calls whatever the reference holds, which is itself. *)
let self = ref (fun (n : int) -> n) in
self := (fun (n : int) -> print n; !self n);
!self 7
