// One known ambiguity.
lrgen::grammar! {
    Stmt -> if cond Stmt
          | if cond Stmt else Stmt
          | go;
}

fn main() {}
