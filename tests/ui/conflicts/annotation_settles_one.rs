// `%shift or` settles its own conflict, and no other.
lrgen::grammar! {
    S -> when id S %shift or
       | when id S or S
       | when id S and S
       | go;
}

fn main() {}
