#[test]
fn templates_take_rules_terminals_and_each_other() {
    grammar! {
        %extern char;
        %token n: char = '0'..='9';
        S: (Vec<char>, Vec<Vec<char>>) -> Pair<Parens<List<n, +>>, List<Parens<$(n)*>, ",">>;
        Parens<X>: X -> (X);
        Pair<A, B>: (A, B) -> a@A : b@B => { (a, b) };
        List<X, Sep>: Vec<X> -> x@X => { Vec::<X>::from([x]) } | list@List<X, Sep> Sep x@X => { list.push(x); list };
    }
    assert_eq!(Parser::parse("(1+2):(34),()".chars()), Ok((vec!['1', '2'], vec![vec!['3', '4'], vec![]])));
}

#[test]
fn templates_work_in_trees() {
    grammar! {
        %extern char;
        E -> x | Parens<E> | Boxed<E> | < Many<E> >;
        Parens<X>: X -> (X);
        Boxed<X> -> [X];
        Many<X>: Vec<X> -> $(X)*;
    }
    let tree = Parser::parse("([<xx>])".chars()).unwrap();
    assert_eq!(tree.to_string(), "E[Parens<E>[E[Boxed<E>[[ E[< Many<E>[E[x] E[x]] >] ]]]]]");
    assert!(matches!(Parser::parse("[x]".chars()), Ok(E::BoxedE(inner)) if *inner == BoxedE::LBracket(E::X.into())));
}

#[test]
fn an_inline_operator_brings_its_precedence() {
    grammar! {
        %token int: i64;
        %left +;
        %left *;
        E: i64 -> a@E op@Op b@E => { op(a, b) } | int;
        %inline Op: fn(i64, i64) -> i64 -> + => { |a, b| a + b } | * => { |a, b| a * b };
    }
    use Token::*;
    assert_eq!(Parser::parse([Int(2), Star, Int(3), Plus, Int(4), Star, Int(5)]), Ok(26));
}

#[test]
fn inline_actions_run_in_source_order_bound_or_not() {
    grammar! {
        %extern char;
        %context log: &mut String;
        S: u8 -> Say<a> _x@Say<b> Say<c> _y@Quiet Say<d> => { log.push('!'); 0 } | Quiet Tell | Tell Quiet;
        %inline Say<X>: u8 -> c@Text<X> => { log.push(c); 1 };
        %inline Text<X>: char -> X => { char::from(b'0' + log.len() as u8) };
        %inline Quiet: () -> q => { log.push('q') };
        %inline Tell: u8 -> t => { log.push('t'); 7 };
    }
    for (text, value, actions) in [("abcqd", 0, "012q4!"), ("qt", 7, "qt"), ("tq", 7, "tq")] {
        let mut log = String::new();
        assert_eq!((Parser::parse(text.chars(), &mut log), log.as_str()), (Ok(value), actions));
    }
}

#[test]
fn an_inline_rule_can_fail_and_can_be_a_tree() {
    grammar! {
        %extern char;
        %error &'static str;
        S -> a Sign Checked;
        %inline Sign -> + | -;
        %inline Checked: () -> y | n n =>? { Err("no") };
    }
    assert_eq!(Parser::parse("a-y".chars()), Ok(S::A(Sign::Minus)));
    assert_eq!(Parser::parse("a+nn".chars()).unwrap_err().span(), 2..4);
}
