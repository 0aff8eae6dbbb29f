#[test]
fn repetitions_give_vectors_options_and_tuples() {
    type Call = (Vec<u8>, Vec<u8>, Vec<(u8, u8)>, Option<u8>, usize);
    grammar! {
        %extern char;
        %token n: u8 = c @ '0'..='9' => { c as u8 - b'0' };
        S: Call -> a@$(n)* (b@$(n),*) [c@$(n : n);+] d@$(= n)? e@$(!)+ => { (a, b, c, d, e.len()) };
    }
    assert_eq!(Parser::parse("()[1:2]!".chars()), Ok((vec![], vec![], vec![(1, 2)], None, 1)));
    let full = (vec![1, 2], vec![3, 4], vec![(5, 6), (7, 8)], Some(9), 2);
    assert_eq!(Parser::parse("12(3,4)[5:6;7:8]=9!!".chars()), Ok(full));
    assert_eq!(Parser::parse("(3,)".chars()).unwrap_err().span(), 3..4);
    assert_eq!(Parser::parse("()[]".chars()).unwrap_err().span(), 3..4);
}

#[test]
fn groups_nest_and_may_have_alternatives() {
    grammar! {
        %extern char;
        %token n: char = '0'..='9';
        S: Vec<Vec<char>> -> $([$(+ n | - n)*])"|"+ $(,)?;
    }
    assert_eq!(Parser::parse("[+1-2]|[],".chars()), Ok(vec![vec!['1', '2'], vec![]]));
}

#[test]
fn an_element_may_be_empty_between_separators() {
    grammar! { %extern char; S: Vec<Option<()>> -> $($(x)?),+ }
    assert_eq!(Parser::parse("x,,x".chars()), Ok(vec![Some(()), None, Some(())]));
}

#[test]
fn optional_groups_expand_in_place_and_so_need_no_early_decision() {
    grammar! { %extern char; S: u8 -> $(p)? $(q)* a b => { 1 } | a c => { 2 } }
    assert_eq!(Parser::parse("ab".chars()), Ok(1));
    assert_eq!(Parser::parse("ac".chars()), Ok(2));
}

#[test]
fn many_optional_groups_do_not_multiply() {
    grammar! {
        %extern char;
        S: usize -> a@$(a)? b@$(b)? c@$(c)? d@$(d)? e@$(e)? f@$(f)? g@$(g)? h@$(h)* => {
            [a, b, c, d, e, f, g].iter().flatten().count() + h.len()
        };
    }
    assert_eq!(Parser::parse("bdeghh".chars()), Ok(6));
    assert_eq!(Parser::parse("".chars()), Ok(0));
}

#[test]
fn repetitions_in_trees_print_every_symbol() {
    grammar! {
        %extern char;
        Call -> f ($(Arg),*) $(: t)?;
        Arg -> x | $(k = Call)+ .;
    }
    let tree = Parser::parse("f(x,k=f().):t".chars()).unwrap();
    assert_eq!(tree.to_string(), "Call[f ( Arg[x] , Arg[k = Call[f ( )] .] ) : t]");
    let Call::F(arguments, annotation) = tree;
    assert_eq!((arguments.len(), annotation), (2, Some(())));
}

#[test]
fn a_list_of_terminals_alone() {
    grammar! { S -> $(w)* }
    assert_eq!(Parser::parse([Token::W, Token::W]), Ok(S::WList(vec![(), ()])));
    assert_eq!(Parser::parse([]).unwrap().to_string(), "S[]");
}
