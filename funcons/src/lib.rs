//! Funcon terms, values, the funcon library and the machine that runs them.
