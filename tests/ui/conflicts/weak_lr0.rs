// An SLR(1) grammar.
lrgen::grammar! {
    %algorithm lr0;
    E -> E + T | T;
    T -> T * id | id;
}

fn main() {}
