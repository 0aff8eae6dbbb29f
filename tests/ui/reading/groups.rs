//! Mistakes in repetitions, arguments and annotations.

mod no_operator {
    lrgen::grammar! { S -> $(a) b; }
}

mod empty {
    lrgen::grammar! { S -> $()* | $(a | )+; }
}

mod optional_with_separator {
    lrgen::grammar! { S -> $(a),?; }
}

mod binding_inside {
    lrgen::grammar! { S: () -> $(x@a)*; }
}

mod annotation_inside {
    lrgen::grammar! { S -> $(a %prec b)* | $(%span a)*; }
}

mod action_inside {
    lrgen::grammar! { S: () -> $(a => { 1 })*; }
}

mod arguments {
    lrgen::grammar! { S -> T<> | T<a b> | T<(a)>; T<X> -> X; }
}

mod spanned {
    lrgen::grammar! { S -> %spanned a | %spanned<a, b>; }
}

mod no_terminal {
    lrgen::grammar! { S -> a %prec | b %shift; }
}

mod no_variant {
    lrgen::grammar! { S -> a %as; }
}

mod twice {
    lrgen::grammar! { %left a; S -> a %as A %as B | b %prec a %prec a; }
}

mod misspelt {
    lrgen::grammar! { %left -; S -> - S %perc - | a; }
}

fn main() {}
