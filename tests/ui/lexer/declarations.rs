//! Mistakes around `%regex` and `%skip`.

mod no_pattern {
    lrgen::grammar! { %regex a; S -> a }
}

mod unquoted {
    lrgen::grammar! { %regex a = [a-z]+; %skip a; S -> a }
}

mod no_parameter {
    lrgen::grammar! { %regex a: u8 = "a" => { 1 }; S -> a }
}

mod no_payload {
    lrgen::grammar! { %regex a = "a" => |text| { 1 }; S -> a }
}

mod no_error_type {
    lrgen::grammar! { %regex a: u8 = "a" =>? |text| { text.parse() }; S -> a }
}

mod no_regex {
    lrgen::grammar! { %skip " "; %token a: u8; S -> a }
}

mod with_extern {
    lrgen::grammar! { %extern char; %skip " "; S -> a }
}

fn main() {}
