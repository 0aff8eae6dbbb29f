use crate::support::on_small_stack;

#[test]
fn the_smallest_use() {
    grammar! { E -> E + (E) | int }
    use Token::*;
    let tree: E = Parser::parse([Int, Plus, LParen, Int, RParen]).unwrap();
    assert_eq!(tree.to_string(), "E[E[int] + ( E[int] )]");
    assert_eq!(tree.clone(), E::Plus(E::Int.into(), E::Int.into()));
    assert_eq!(format!("{tree:?}"), "Plus(Int, Int)");
}

#[test]
fn every_bracket_can_hold_the_macro() {
    lrgen::grammar!(%parser Round; %tokens R; A -> a);
    lrgen::grammar![%parser Square; %tokens S; B -> b];
    assert_eq!(Round::parse([R::A]), Ok(A::A));
    assert_eq!(Square::parse([S::B]), Ok(B::B));
}

#[test]
fn variants_take_their_default_names() {
    grammar! {
        S -> T | if T then T | if T then T else T | - T %as Negate | %empty;
        T -> x;
    }
    use Token::*;
    assert_eq!(Parser::parse([X]), Ok(S::T(T::X)));
    assert_eq!(Parser::parse([If, X, Then, X]), Ok(S::IfTThenT(T::X, T::X)));
    assert_eq!(Parser::parse([If, X, Then, X, Else, X]), Ok(S::IfTThenTElseT(T::X, T::X, T::X)));
    assert_eq!(Parser::parse([Minus, X]), Ok(S::Negate(T::X)));
    assert_eq!(Parser::parse([]), Ok(S::Empty));
}

#[test]
fn empty_alternatives_have_three_spellings() {
    grammar! { S -> (S) S | %empty; S -> [A B]; A -> a | ; B -> ε | b }
    use Token::*;
    assert_eq!(Parser::parse([LParen, RParen, LParen, RParen]).unwrap().to_string(), "S[( S[] ) S[( S[] ) S[]]]");
    assert_eq!(Parser::parse([LBracket, RBracket]).unwrap().to_string(), "S[[ A[] B[] ]]");
}

#[test]
fn the_alternate_form_draws_the_tree_with_its_payloads() {
    grammar! {
        %token int: i64;
        Sum -> Sum + Twice | int;
        Twice: i64 -> 2 * n@int => { 2 * n };
    }
    use Token::*;
    let tree = Parser::parse([Int(1), Plus, Num2, Star, Int(4)]).unwrap();
    assert_eq!(tree.to_string(), "Sum[Sum[int] + Twice]");
    assert_eq!(format!("{tree:#}"), "Sum\n├── Sum\n│   └── int 1\n├── +\n└── Twice 8");
}

#[test]
fn typed_rules_can_take_trees_apart() {
    grammar! {
        Depth: usize -> e@E => {
            let mut depth = 0;
            while let E::Minus(inner) = e {
                (e, depth) = (inner.into_inner(), depth + 1);
            }
            depth
        };
        E -> - E | x;
    }
    assert_eq!(Parser::parse([Token::Minus, Token::Minus, Token::X]), Ok(2));
}

#[test]
fn derive_replaces_the_default_traits() {
    grammar! { %derive Debug, PartialEq, Eq, Hash, PartialOrd, Ord; E -> - E | x }
    let trees: std::collections::BTreeSet<E> = [E::X, E::Minus(E::X.into()), E::X].into();
    assert_eq!(trees.len(), 2);
    assert!(trees.contains(&Parser::parse([Token::Minus, Token::X]).unwrap()));
}

#[test]
fn a_million_levels_parse_print_and_drop() {
    grammar! {
        A -> (B) | x;
        B -> $(A),+ | - $(A ! %spanned<A>)? | ? Maybe<A>;
        Maybe<X>: Option<X> -> x@X => { Some(x) };
    }
    use Token::*;
    const DEPTH: usize = 1_000_000;
    on_small_stack(|| {
        for (opening, width) in [(vec![LParen], 10), (vec![LParen, Minus, X, Bang], 19), (vec![LParen, Question], 22)] {
            let openings = opening.iter().cloned().cycle().take(DEPTH / 2 * opening.len());
            let tree = Parser::parse(openings.chain([X]).chain(vec![RParen; DEPTH / 2])).unwrap();
            assert_eq!(tree.to_string().len(), DEPTH / 2 * width + 4);
        }
    });
}
