// Not ambiguous: the second token after `n` decides.
lrgen::grammar! {
    S -> A , x | B , y;
    A -> n;
    B -> n;
}

fn main() {}
