//! Mistakes in templates and inlining, reported once however often they are used.

mod argument_count {
    lrgen::grammar! { S -> T<a, b> | T; T<X> -> X }
}

mod not_a_template {
    lrgen::grammar! { S -> T<a> | U<b>; T -> c; U<X> -> X }
}

mod same_parameter {
    lrgen::grammar! { S -> T<a, b>; T<X, X> -> X }
}

mod other_parameters {
    lrgen::grammar! { S -> T<a>; T<X> -> X; T<Y> -> Y Y }
}

mod parameter_with_arguments {
    lrgen::grammar! { S -> T<a>; T<X> -> X<a>; X<Y> -> Y }
}

mod precedence_of_a_rule {
    lrgen::grammar! { S -> T<U>; T<X> -> X %prec X; U -> a }
}

mod undefined_inside {
    lrgen::grammar! { S -> T<a> T<b>; T<X> -> X Missing }
}

mod recursive_inline {
    lrgen::grammar! { S -> T; %inline T -> a T | b }
}

mod endless_growth {
    lrgen::grammar! { S -> T<a>; T<X> -> X | T<$(X)+> }
}

mod endless_doubling {
    lrgen::grammar! { S -> T<a>; T<X> -> X | T<$(X X)+> }
}

mod exponential_inlining {
    lrgen::grammar! { S -> A A A A; %inline A -> B B B B; %inline B -> a | b | c }
}

fn main() {}
