//! What settles a cell: annotations, then precedence, then yacc's defaults.

use lrgen_core::automaton::Algorithm::{Ielr, Lalr};
use lrgen_core::ids::ProductionId;
use lrgen_core::table::resolve::{Choice, resolve};
use lrgen_testkit::Shape;

use crate::support::{analyse, conflicts, for_random_grammars, parse, read, terminal, try_analyse};

#[test]
fn a_tie_goes_by_associativity() {
    let outcome = |directive: &str| {
        let analysis = analyse(&format!("{directive} '<' %% e: e '<' e | 'n'"), Ielr);
        (conflicts(&analysis.table), parse(&analysis, "n < n < n"))
    };
    assert_eq!(outcome("%left"), ((0, 0), "2 2 1 2 1".into()));
    assert_eq!(outcome("%right"), ((0, 0), "2 2 2 1 1".into()));
    assert_eq!(outcome("%nonassoc"), ((0, 0), "error at 3, expected $".into()));
    assert_eq!(outcome("%precedence"), ((1, 0), "2 2 2 1 1".into()));
}

#[test]
fn only_the_last_terminal_gives_a_production_its_precedence() {
    let text = "%left '?' %% e: e '?' e ':' e | 'n'";
    assert_eq!(conflicts(&analyse(text, Lalr).table), (1, 0));
    assert_eq!(conflicts(&analyse(&text.replace("':' e", "':' e %prec '?'"), Lalr).table), (0, 0));
}

#[test]
fn an_empty_rule_takes_a_precedence_that_only_prec_names() {
    let analysis = analyse("%nonassoc LOW %nonassoc 'x' %% s : o 'x' ; o : %prec LOW | 'x' ;", Ielr);
    assert_eq!(conflicts(&analysis.table), (0, 0));
    assert_eq!([parse(&analysis, "x x"), parse(&analysis, "x")], ["3 1", "error at 1, expected x"]);
}

#[test]
fn conflicts_count_as_in_bison_and_take_its_defaults() {
    let analysis = analyse("%% s: a 'x' | b 'x' | c 'x' | 'x' 'y' | b 'z' | c 'z'; a: ; b: ; c: ", Lalr);
    assert_eq!(conflicts(&analysis.table), (1, 3));
    assert_eq!([parse(&analysis, "x y"), parse(&analysis, "z")], ["4", "8 5"]);
}

#[test]
fn an_annotation_beats_precedence_on_its_terminal_alone() {
    let mut spec = read("%left '+' %left '*' %% e: e '+' e | e '*' e | 'n'");
    let (plus, star) = (terminal(&spec.grammar, "+"), terminal(&spec.grammar, "*"));
    spec.grammar.productions[1].reduce_on.push(star);
    spec.grammar.productions[2].shift_on.push(plus);
    let analysis = try_analyse(spec, Ielr, &mut Vec::new()).unwrap();
    assert_eq!(parse(&analysis, "n + n * n"), "3 3 1 3 2");
    assert_eq!(parse(&analysis, "n * n + n"), "3 3 3 1 2");
    assert_eq!(parse(&analysis, "n + n + n"), "3 3 1 3 1");
}

/// IELR joins states two at a time, and relies on this for all that end up together.
#[test]
fn cells_that_make_one_choice_still_make_it_together_and_keep_their_conflicts() {
    let mut errors = 0;
    for_random_grammars(300, Shape { terminals: 2, ..Shape::ANNOTATED }, |case, rng| {
        let (grammar, all) = (&case.grammar, case.grammar.user_productions());
        for _ in 0..50 {
            let shift = rng.chance(70);
            let mut some = || all.iter().copied().filter(|_| rng.chance(30)).collect::<Vec<ProductionId>>();
            let (left, right) = (some(), some());
            let both: Vec<_> = all.iter().copied().filter(|id| left.contains(id) || right.contains(id)).collect();
            let [left, right, both] =
                [left, right, both].map(|ids| resolve(grammar, terminal(grammar, "a"), shift, &ids));
            if left.choice == right.choice {
                assert_eq!(both.choice, left.choice);
                assert!(left.reductions.iter().all(|production| both.reductions.contains(production)));
                errors += usize::from(shift && both.choice == Choice::Error);
            }
        }
    });
    assert!(errors > 100, "{errors}");
}
