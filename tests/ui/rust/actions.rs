//! A type error in an action is reported once, on the user's code, with either driver.

mod tables {
    lrgen::grammar! { %driver tables; S: u32 -> n => { "text" } }
}

mod direct {
    lrgen::grammar! { %driver direct; S: u32 -> n => { "text" } }
}

mod in_many_productions {
    lrgen::grammar! { S: u32 -> $(a)? $(b)? I I => { "text" }; %inline I: u8 -> c => { 1.0 } | d => { 0 } }
}

mod in_a_template {
    lrgen::grammar! { S: () -> T<a> T<b>; T<X>: u32 -> X => { "text" } }
}

mod fallible {
    lrgen::grammar! { %error String; S: u32 -> n =>? { 1 } }
}

mod passed_on {
    lrgen::grammar! { %token n: i64; S: u32 -> (n) }
}

mod unbound {
    lrgen::grammar! { %token n: u32; S: u32 -> n => { n } }
}

mod bound_twice {
    lrgen::grammar! { S: () -> x@a x@b => { x } }
}

mod moved {
    lrgen::grammar! { %token s: String; S: (String, String) -> s@s => { (s, s) } }
}

mod filler {
    lrgen::grammar! { %token n: u32; %fill n => { "text" }; S -> n }
}

mod context {
    lrgen::grammar! { %context log: &String; S: () -> n => { log.push('n') } }
}

fn main() {}
