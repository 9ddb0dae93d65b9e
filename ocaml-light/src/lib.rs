//! The syntax of OCaml Light and of the everyday OCaml around it.
