// Operators with no precedence.
lrgen::grammar! {
    Expr -> Expr + Expr
          | Expr - Expr
          | Expr * Expr
          | - Expr
          | int;
}

fn main() {}
