// A rule hides the operators from their precedence.
lrgen::grammar! {
    %left +;
    %left *;
    Expr -> Expr Op Expr | int;
    Op -> + | *;
}

fn main() {}
