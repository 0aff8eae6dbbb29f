//! pomelo, on tokens of its own type that are made beforehand. A fixed array for its stack is no faster.
#![allow(clippy::diverging_sub_expression, reason = "pomelo generates one")]

use workloads::{Entry, tree};

macro_rules! on_tokens {
    ($grammar:ident) => {{
        #[allow(clippy::all, unused)]
        mod generated {
            include!(concat!(env!("OUT_DIR"), "/", stringify!($grammar), "_pomelo.rs"));
            pub use parser::{Parser, Token};
        }
        Entry::of_tokens(stringify!($grammar), "pomelo", |tokens: &[generated::Token]| {
            let mut parser = generated::Parser::new();
            for &token in tokens {
                parser.parse(token).ok()?;
            }
            parser.end_of_input().ok()
        })
    }};
}

pub fn entries() -> Vec<Entry> {
    let tree = Entry::of_text("pomelo", parse_tree);
    vec![on_tokens!(calc), on_tokens!(json), on_tokens!(ladder), on_tokens!(language), tree]
}

pomelo::pomelo! {
    %module json;
    %include {
        use std::ops::Range;
        use workloads::tree::{Json, Member, Value, push};
    }
    %token pub enum Token<'s> {};
    %stack_size 0;
    %extra_token Range<usize>;
    %type Str &'s str;
    %type Number i64;
    %type input Json<'s>;
    %type node Json<'s>;
    %type elements Vec<Json<'s>>;
    %type members Vec<Member<'s>>;

    input ::= node;
    node ::= Str((span, text)) { Json::new(span, Value::String(text)) }
    node ::= Number((span, number)) { Json::new(span, Value::Number(number)) }
    node ::= True(span) { Json::new(span, Value::Bool(true)) }
    node ::= False(span) { Json::new(span, Value::Bool(false)) }
    node ::= Null(span) { Json::new(span, Value::Null) }
    node ::= LBracket(l) RBracket(r) { Json::new(l.start..r.end, Value::Array(Vec::new())) }
    node ::= LBracket(l) elements(list) RBracket(r) { Json::new(l.start..r.end, Value::Array(list)) }
    node ::= LBrace(l) RBrace(r) { Json::new(l.start..r.end, Value::Object(Vec::new())) }
    node ::= LBrace(l) members(list) RBrace(r) { Json::new(l.start..r.end, Value::Object(list)) }
    elements ::= elements(list) Comma node(node) { push(list, node) }
    elements ::= node(node) { push(Vec::new(), node) }
    members ::= members(list) Comma Str((_, key)) Colon node(node) { push(list, (key, node)) }
    members ::= Str((_, key)) Colon node(node) { push(Vec::new(), (key, node)) }
}

fn parse_tree(text: &str) -> Option<u32> {
    use json::Token;

    let mut parser = json::Parser::new();
    for (token, span) in tree::lex(text) {
        let token = match token.ok()? {
            tree::Token::String(text) => Token::Str((span, text)),
            tree::Token::Number(number) => Token::Number((span, number)),
            tree::Token::True => Token::True(span),
            tree::Token::False => Token::False(span),
            tree::Token::Null => Token::Null(span),
            tree::Token::LBracket => Token::LBracket(span),
            tree::Token::RBracket => Token::RBracket(span),
            tree::Token::LBrace => Token::LBrace(span),
            tree::Token::RBrace => Token::RBrace(span),
            tree::Token::Comma => Token::Comma(span),
            tree::Token::Colon => Token::Colon(span),
        };
        parser.parse(token).ok()?;
    }
    Some(parser.end_of_input().ok()?.checksum())
}
