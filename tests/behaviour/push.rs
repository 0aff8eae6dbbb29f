use crate::support::names;

#[test]
fn incomplete_input_can_be_continued() {
    grammar! { L -> ($(L)*) | id }
    use Token::*;
    let mut parser = Parser::new();
    assert!(!parser.push(RParen).unwrap_err().is_incomplete());
    parser.push(LParen).unwrap();
    parser.push(Id).unwrap();
    assert!(parser.finish().unwrap_err().is_incomplete());
    assert_eq!(names(parser.expected()), "( ) id");
    parser.push(RParen).unwrap();
    assert_eq!(names(parser.expected()), "$");
    assert_eq!(parser.finish().unwrap().to_string(), "L[( L[id] )]");

    parser.push(Id).unwrap();
    assert_eq!(parser.finish(), Ok(L::Id));
}

#[test]
fn a_refused_token_runs_no_action_and_changes_nothing() {
    grammar! {
        %extern char;
        %context log: &mut String;
        E: () -> E + T => { log.push('+') } | T;
        T: () -> T * x => { log.push('*') } | x => { log.push('x') } | (E);
    }
    let (mut parser, mut log) = (Parser::default(), String::new());
    "x+x".chars().for_each(|token| parser.push(token, &mut log).unwrap());
    let error = parser.push(')', &mut log).unwrap_err();
    assert_eq!((error.span(), names(error.expected()).as_str(), log.as_str()), (3..4, "+ * $", "xx"));
    "*x".chars().for_each(|token| parser.push(token, &mut log).unwrap());
    assert_eq!((parser.finish(&mut log), log.as_str()), (Ok(()), "xx*+"));
}

#[test]
fn after_a_failed_action_the_parser_starts_afresh() {
    grammar! { %extern char; %error &'static str; S: std::ops::Range<usize> -> (bad) => { 0..0 } | (x) %span; bad: () -> b =>? { Err("no") } }
    let mut parser = Parser::new();
    parser.push('(').unwrap();
    assert_eq!(parser.push('b').unwrap_err().to_string(), "no");
    crate::support::spanned("  ( x )").for_each(|(token, span)| parser.push_spanned(token, span).unwrap());
    assert_eq!(parser.finish(), Ok(2..7));
}
