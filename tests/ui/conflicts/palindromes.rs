// Not ambiguous, but no lookahead is enough.
lrgen::grammar! {
    S -> a S a | %empty;
}

fn main() {}
