//! Follows each help as a user would, by editing the text, and reads the grammar again.

use lrgen_core::explain::Conflict;
use lrgen_testkit::{Rng, Shape, random_grammar, seeds, to_macro};

use crate::{analyse, errors, only_error};

/// `source` has one declaration or one alternative on each line. `None` if `help` is only advice.
fn paste(source: &str, help: &str) -> Option<String> {
    let mut lines: Vec<String> = source.lines().map(|line| line.trim().to_owned()).collect();
    let plain = |line: &str| {
        let line = line.replace(": ()", "").replace("%empty", "ε").replace(" :", " ->").replace(['"', '\''], "");
        line.trim_end_matches(';').split(" %").next().unwrap().trim().to_owned()
    };
    let declarations: Vec<&str> = help.lines().filter_map(|line| line.strip_prefix("  ")).collect();
    for kind in [&["%left", "%right", "%nonassoc", "%precedence"][..], &["%algorithm"], &["%define"]] {
        let is_kind = |line: &str| kind.iter().any(|word| line.starts_with(word));
        if declarations.iter().any(|line| is_kind(line)) {
            lines.retain(|line| !is_kind(line));
            lines.splice(..0, declarations.iter().filter(|line| is_kind(line)).map(|&line| line.to_owned()));
        }
    }
    for sentence in help.lines() {
        let mut quoted = sentence.split('`').skip(1).step_by(2);
        let Some(first) = quoted.next() else { continue };
        if sentence.starts_with("remove") {
            lines.remove(lines.iter().position(|line| plain(line) == first).unwrap());
        }
        for target in quoted {
            for line in &mut lines {
                if first == "%inline" && line.split([' ', ':', '<']).next() == Some(target) {
                    line.insert_str(0, "%inline ");
                } else if first.starts_with('%') && plain(line) == target {
                    line.insert_str(line.len() - 1, &format!(" {first}"));
                }
            }
        }
    }
    (!lines.iter().eq(source.lines().map(str::trim))).then(|| lines.join("\n"))
}

/// Checks that the grammar has one error, with a help that says `expected` and removes every conflict.
#[track_caller]
fn assert_fixed_by(source: &str, expected: &str) {
    let source = source.replace("; ", ";\n");
    let helps = only_error(&source).helps;
    let help = helps.iter().find(|help| help.contains(expected)).unwrap_or_else(|| panic!("{helps:#?}"));
    let fixed = paste(&source, help).expect("the help changes the grammar");
    assert_eq!(Conflict::all(&analyse(&fixed).table), [], "{fixed}");
}

#[test]
fn operators_get_the_usual_order() {
    assert_fixed_by(
        "E -> E * E; E -> E ^ E; E -> E == E; E -> E + E; E -> E - E; E -> E = E; E -> int;",
        "\n  %right =;\n  %left ==;\n  %left + -;\n  %left *;\n  %right ^;\n",
    );
    assert_fixed_by(
        "E -> E - E; E -> - E; E -> ! E; E -> int;",
        "UNARY !;\nand write `%prec UNARY` at the end of `E -> - E`",
    );
    assert_fixed_by(
        "E -> E ? E : E; E -> E [ E ]; E -> E \"|\" E; E -> n;",
        "%right ? :;\n  %left \"|\";\n  %left \"[\";",
    );
    assert_fixed_by("E -> E E; E -> fun id . E; E -> id;", "%precedence .;\n  %left fun id APPLY;");
    assert_fixed_by("E -> E - E; E -> - E; E -> UNARY;", "%prec UNARY_OP");
}

#[test]
fn new_operators_go_among_the_declared_ones() {
    assert_fixed_by(
        "%left +; %precedence NEG; E -> E + E; E -> E - E; E -> E * E; E -> E < E; E -> ~ E %prec NEG; E -> int;",
        "%left <;  // changed\n  %left + -;  // changed\n  %left *;  // changed\n  %precedence NEG;\n",
    );
    assert_fixed_by("%precedence +; E -> E + E; E -> int;", "%left +;  // changed");
}

#[test]
fn operators_behind_a_rule_are_inlined() {
    let rules = "E -> E Op E; E -> int; Op -> +; Op -> *;";
    assert_fixed_by(rules, "write `%inline` before the rule `Op`\nthen");
    assert_fixed_by(&format!("%left +; %left *; {rules}"), "write `%inline` before the rule `Op`");
}

#[test]
fn early_decisions_are_inlined() {
    assert_fixed_by("S -> A , x; S -> B , y; A -> n; B -> n;", "before the rules `A` and `B`");
    assert_fixed_by("S -> A , x | B , y | C , z; A -> n; B -> n; C -> n;", "before the rules `A`, `B` and `C`");
    assert_fixed_by("S -> A , x; S -> n , y; A -> B; B -> n;", "before the rules `B` and `A`");
    assert_fixed_by("S -> Opt<a> f x; S -> Opt<b> f y; Opt<X> -> ε | X;", "before the rule `Opt`");
}

#[test]
fn rules_that_cannot_be_inlined_are_not_named() {
    for source in ["S -> A , x | B , y; A -> n | A n; B -> n | B n", "S -> $(A)+ x | $(a)+ y; A -> a", "S -> a S a | ε"]
    {
        let helps = errors(source).into_iter().flat_map(|error| error.helps).collect::<String>();
        assert!(helps.contains("change the rules") && !helps.contains("%inline"), "{helps}");
    }
}

#[test]
fn one_conflict_is_settled_where_it_is() {
    assert_fixed_by("S -> if e S; S -> if e S else S; S -> x;", "`%shift else` after the symbols of `S -> if e S`");
    assert_fixed_by("S -> A \";\"; S -> B \";\"; A -> n; B -> n;", "`%reduce \";\"` after the symbols of `B -> n`");
    assert_fixed_by("S -> k v; S -> k $(w)? v;", "remove this alternative");
}

#[test]
fn an_annotation_reaches_every_production_of_its_alternative() {
    let source = "S -> if e S $(else S)? | x";
    assert!(only_error(source).helps[0].contains("`%shift else` after the symbols of `S -> if e S` with `$(else S)?`"));
    assert_eq!(errors(&source.replace('?', "? %shift else")), []);
    // Both sides would get it, so it would settle nothing.
    assert!(!only_error("S -> T x; T -> $(a)? $(a)?").helps.concat().contains("%reduce"));
}

#[test]
fn a_fix_that_loses_sentences_says_so() {
    let helps = only_error("S -> a S a | ε").helps;
    assert!(
        helps[1].contains("`%shift a`") && helps[1].ends_with("rejects valid input, such as:\n  a a"),
        "{helps:#?}"
    );
}

#[test]
fn the_weakest_sufficient_algorithm_is_named() {
    let assignment = "S -> L = R | R; L -> * R | id; R -> L;";
    let merging = "S -> a A d | b B d | a B e | b A e; A -> c; B -> c;";
    assert_fixed_by("%algorithm lr0; E -> E + T | T; T -> T * n | n;", "%algorithm slr;");
    assert_fixed_by(&format!("%algorithm lr0; {assignment}"), "%algorithm lalr;");
    assert_fixed_by(&format!("%algorithm slr; {assignment}"), "%algorithm lalr;");
    assert_fixed_by(&format!("%algorithm slr; {merging}"), "%algorithm ielr;");
}

#[test]
fn yacc_gets_advice_in_its_own_notation() {
    assert_fixed_by("%%\ne : e '+' e; e : e '*' e; e : 'n';", "above the first `%%`:\n  %left '+'\n  %left '*'\n");
    assert_fixed_by(
        "%token ELSE\n%%\ns : 'i' s; s : 'i' s ELSE s; s : 'x';",
        "%precedence LOWEST\n  %precedence ELSE\n",
    );
    assert_fixed_by(
        "%define lr.type lalr\n%%\ns : 'a' x 'd' | 'b' y 'd' | 'a' y 'e' | 'b' x 'e'; x : 'c'; y : 'c';",
        "%define lr.type ielr",
    );
    let helps = only_error("%%\ns : a ',' 'x' | b ',' 'y'; a : 'n'; b : 'n';").helps;
    assert_eq!(helps, ["to put off the decision, replace each use of `a` and `b` with its alternatives"]);
}

#[test]
fn a_fix_never_unsettles_another_decision() {
    // `%prec LOWEST` would settle ELSE, but also make `i x + x` shift the `+`.
    let source = "%token ELSE\n%left '+'\n%left 'i'\n%%\ns : 'i' s | 'i' s ELSE 'x' | s '+' 'x' | 'x';";
    assert!(!only_error(source).helps.concat().contains("LOWEST"));
}

#[test]
fn every_fix_for_a_random_grammar_works_when_pasted() {
    let mut pasted = 0;
    for seed in seeds(250) {
        let mut rng = Rng::new(seed);
        let shape = Shape { nonterminals: 4, ..rng.pick(&[Shape::PLAIN, Shape::PRECEDENCE, Shape::ANNOTATED]) };
        let grammar = random_grammar(&mut rng, shape);
        let mut productions: Vec<String> =
            grammar.user_productions().iter().map(|&id| grammar.show_production(id)).collect();
        productions.sort();
        // A help names an alternative by its symbols.
        if productions.windows(2).any(|pair| pair[0] == pair[1]) {
            continue;
        }
        let mut source = format!("%algorithm {};", rng.pick(&["slr", "lalr", "ielr"]));
        for line in to_macro(&grammar).lines() {
            let head = line.split_inclusive("->").next().unwrap();
            source += &format!("\n{}", line.replace(" |", &format!(";\n{head}")));
        }
        let analysis = analyse(&source);
        if Conflict::all(&analysis.table).len() > 6 {
            continue;
        }
        let [error] = &lrgen_core::explain::diagnostics(&analysis)[..] else { continue };
        for fixed in error.helps.iter().filter_map(|help| paste(&source, help)) {
            assert_eq!(Conflict::all(&analyse(&fixed).table), [], "seed {seed}\n{source}\n{error:#?}\n{fixed}");
            pasted += 1;
        }
    }
    assert!(pasted > 20, "{pasted}");
}
