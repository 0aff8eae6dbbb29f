// A list with nothing between its items.
lrgen::grammar! {
    Block -> { $(Stmt)* };
    Stmt -> let id = Expr | Expr;
    Expr -> id | (Expr) | Expr ($(Expr),*);
}

fn main() {}
