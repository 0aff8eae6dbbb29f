//! A type error in a conversion is reported once, on the user's code.

pub struct Opaque;

lrgen::grammar! {
    %error std::num::ParseIntError;
    %regex a: u8 = "a" => |text| { text };
    %regex b: u8 = "b" =>? |text| { text.len() };
    %regex c: Opaque = "c";
    %regex d: &'s [u8] = "d";
    S -> a b c d;
}

fn main() {
    let _ = Parser::parse_str("abcd");
}
