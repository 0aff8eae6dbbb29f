//! Grammars that read well, but from which no parser can be made.

mod derives_nothing {
    lrgen::grammar! { S -> a T; T -> w T }
}

mod cycle {
    lrgen::grammar! { S -> T; T -> S | w }
}

mod cycle_through_empty {
    lrgen::grammar! { S -> S O | w; O -> ε | x }
}

mod repeated_empty {
    lrgen::grammar! { S -> $(I)*; I -> $(w)? }
}

mod wrong_expect {
    lrgen::grammar! { %expect 2; %expect_rr 1; S -> S + S | a }
}

mod endless_reduction {
    lrgen::grammar! { S -> E S x | y; E -> %empty %reduce y }
}

mod too_many_states {
    lrgen::grammar! { %max_states 3; S -> a b c }
}

mod too_many_canonical_states {
    lrgen::grammar! { %algorithm clr; %max_states 9; S -> C C; C -> c C | d }
}

fn main() {}
