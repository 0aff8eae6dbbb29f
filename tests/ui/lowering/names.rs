//! Names that are undefined, reserved, or given twice.

mod empty {
    lrgen::grammar! {  }
}

mod only_directives {
    lrgen::grammar! { %token a; }
}

mod misspelt {
    lrgen::grammar! { Expr -> Exp + a | a }
}

mod undefined {
    lrgen::grammar! { S -> E + E | (E) }
}

mod reserved {
    lrgen::grammar! { S -> a; error -> b; }
}

mod reserved_token {
    lrgen::grammar! { %token error; S -> a }
}

mod rule_as_terminal {
    lrgen::grammar! { %left S; S -> a }
}

mod declared_twice {
    lrgen::grammar! { %token a a; S -> a }
}

mod precedence_twice {
    lrgen::grammar! { %left +; %right +; S -> S + S | a }
}

mod no_precedence {
    lrgen::grammar! { S -> - S %prec NEG | a }
}

mod shift_and_reduce {
    lrgen::grammar! { S -> a %shift b %reduce b }
}

mod described {
    lrgen::grammar! { %describe a "x"; %describe a "y"; %describe b "z"; S -> a }
}

mod filled {
    lrgen::grammar! { %token n: u8; %fill n => { 0 }; %fill n => { 1 }; %fill a => { 0 }; S -> a n }
}

mod same_variant {
    lrgen::grammar! { S -> + plus }
}

mod same_alternative {
    lrgen::grammar! { S -> a %as A | b %as A }
}

mod tree_called_token {
    lrgen::grammar! { S -> Token; Token -> a }
}

mod tree_called_parser {
    lrgen::grammar! { S -> a; Parser -> b }
}

mod starts {
    lrgen::grammar! { %start S, Missing, T, I; S -> T<I>; T<X> -> X; %inline I -> a }
}

mod only_a_template {
    lrgen::grammar! { T<X> -> X }
}

fn main() {}
