//! While one part is being typed, the public items and the other actions are still there.

lrgen::grammar! {
    %token int: i64;
    List: Vec<i64> -> v@List , int => { v. } | n@int => { vec![n] } | Tree => { "still checked" };
    Tree -> (Tree) | leaf;
    Unfinished: i64 -> int + x@
}

mod head_only {
    lrgen::grammar! {
        S: u8 -> a t@T => { t + "still checked".len() } | b => { "still checked" };
        T:
    }
}

fn main() {
    let _: Result<Vec<i64>, lrgen::ParseError> = Parser::parse([Token::Int(1), Token::Comma, Token::Plus]);
    let _ = Tree::LParen(Tree::Leaf.into()).to_string();
    let _: Option<u8> = head_only::Parser::recover([head_only::Token::A]).0;
}
