// Both readings are of one input, although `B` can also start with `!`.
lrgen::grammar! {
    S -> A ";" | B ";";
    A -> "@" n;
    B -> ! V | "@" V;
    V -> n;
}

fn main() {}
