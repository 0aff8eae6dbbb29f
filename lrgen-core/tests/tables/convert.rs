//! `convert` is checked by reading its output as the macro would.

use lrgen_core::analysis::Analysis;
use lrgen_core::automaton::Algorithm;
use lrgen_core::diagnostic::{Place, has_errors};
use lrgen_core::ids::{ProductionId, TerminalId};
use lrgen_core::spec::Spec;
use lrgen_core::table::Action;
use lrgen_core::yacc::{self, convert, inexpressible};
use lrgen_syntax::lower;
use lrgen_testkit::{Shape, to_yacc};

use crate::support::{analyse, for_random_grammars, parse, read, source};
use crate::yacc_reader::EVERYTHING;

/// The macro's analysis of a converted grammar, which must give it no error.
fn read_back(spec: &Spec) -> Analysis {
    let call = convert(spec);
    let body = call.split_once("lrgen::grammar! {\n").unwrap().1.strip_suffix("}\n").unwrap();
    let mut lowered = lower::read(body.parse().unwrap());
    let analysis = lowered.spec.and_then(|spec| Analysis::new(spec, &mut lowered.diagnostics));
    assert!(!has_errors(&lowered.diagnostics), "{:?}\n{call}", lowered.diagnostics);
    let analysis = analysis.unwrap();
    assert!(!analysis.has_unexpected_conflicts() && analysis.wrong_expectations().is_empty(), "{call}");
    analysis
}

/// ACTION and GOTO. Only useful terminals and productions are counted, since the others are left out.
fn cells(Analysis { spec, table, .. }: &Analysis) -> Vec<(Vec<Action>, Vec<u32>)> {
    let (mut terminals, productions) = (spec.grammar.used_terminals(), spec.grammar.user_productions());
    terminals.insert(TerminalId::END);
    let row = |state| {
        let action = |terminal| match table.action(state, terminal) {
            Action::Reduce(id) => Action::Reduce(ProductionId::new(productions.binary_search(&id).unwrap())),
            other => other,
        };
        (terminals.iter().map(action).collect(), table.automaton[state].gotos.iter().map(|goto| goto.1.0).collect())
    };
    table.automaton.state_ids().map(row).collect()
}

fn assert_same_tables(spec: Spec) {
    let converted = read_back(&spec);
    assert_eq!(inexpressible(&spec), []);
    let original = Analysis::new(spec, &mut Vec::new()).unwrap();
    assert!(cells(&converted) == cells(&original), "{}", convert(&original.spec));
}

#[test]
fn a_calculator_reads_as_one_would_write_it() {
    let text = r#"%define lr.type lalr %expect 0 %token NUM UNUSED POW "**" %left '-' %right "**" %precedence NEG
        %% input: %empty | input { prompt(); } exp.1 '\n'; exp.1: NUM | exp.1 '-' exp.1 | exp.1 "**" exp.1
        | '-' exp.1 %prec NEG { $$ = -$2; }"#;
    let expected = r#"lrgen::grammar! {
    %start input;
    %algorithm lalr;
    %expect 0;

    %token NUM "**" '-' '\n';
    %left '-';
    %right "**";
    %precedence NEG;

    input: ()
        -> %empty;

    action_1: ()
        -> %empty;

    input: ()
        -> input action_1 exp_1 '\n';

    exp_1: ()
        -> NUM
         | exp_1 '-' exp_1
         | exp_1 "**" exp_1
         | '-' exp_1 %prec NEG;
}
"#;
    assert_eq!(convert(&read(text)), expected);
    assert_same_tables(read(text));
    assert_same_tables(read(EVERYTHING));
}

#[test]
fn any_name_survives() {
    let text = r#"%token as _ if IF If i.f E Plus self Self action_1 a_b2 %left as '%' error %start a.b a-b aB a_b
        %% a.b: as _ if IF If i.f E Plus '+' self Self action_1 {} a_b2 type crate . .. Token Parser error %prec error;
        a-b: 'E' "E" '$' "$" "error" "" ' ' "a b" '\'' '"' '\\' '\t' "\\t" 'ε' '•' "->" "=>" '|' ';' '@' '{' "/*" '1';
        aB: '%' left '%' prec ':' '=' '#' '[' '\u202e' 't'; a_b: 'x'; t: 'x';
        type: t; crate: 'x'; .: 'x'; ..: 'x'; Token: 'x'; Parser: 'x'; left: 'x'; prec: 'x';"#;
    assert_same_tables(read(text));
    let call = convert(&read(text));
    for expected in
        ["IF as If2", "'+' as Plus2", "type_: ()", "%start a_b3, a_b4 as AB4Parser, aB as ABParser, a_b as ABParser2;"]
    {
        assert!(call.contains(expected), "no `{expected}` in {call}");
    }
}

#[test]
fn conflicts_that_yacc_tolerates_are_expected() {
    let call = convert(&read("%expect 7 %% e: e '+' e | a | 'n'; a: 'n'"));
    assert!(call.contains("%expect 1; // The yacc file expects 7.\n    %expect_rr 2; // The yacc file expects 0.\n"));
}

#[test]
fn useless_rules_are_left_out() {
    let spec = read("%% lost: 'y'; s: 'x' | barren; barren: 'z' barren; %start s;");
    assert!(!convert(&spec).contains("lost") && !convert(&spec).contains("barren"));
    assert_same_tables(spec);
}

#[test]
fn end_of_input_in_a_rule_is_reported_and_becomes_a_token() {
    let text = "%token END 0 %% line: 'x' ';' | 'x' END";
    let spec = read(text);
    let [warning] = &inexpressible(&spec)[..] else { panic!() };
    assert_eq!(source(text, warning.place), "'x' END");
    assert!(convert(&spec).starts_with("// `grammar!` cannot name end of input, as `line -> x $` does\n"));
    assert_eq!(parse(&read_back(&spec), "x YYEOF"), "2");
}

#[test]
fn random_grammars_keep_their_tables() {
    for_random_grammars(200, Shape::PRECEDENCE, |case, rng| {
        let mut spec = read(&to_yacc(&case.grammar, |_| String::new()));
        spec.settings.algorithm = Some((rng.pick(&Algorithm::ALL), Place::default()));
        assert_same_tables(spec);
    });
}

#[test]
fn productions_without_precedence_keep_their_actions_or_are_reported() {
    let (mut overruled, mut reported) = (0, 0);
    for_random_grammars(300, Shape::PRECEDENCE, |case, _| {
        let rules = to_yacc(&case.grammar, |_| String::new());
        let original = analyse(&format!("%no-default-prec %define lr.type canonical-lr {rules}"), Algorithm::Clr);
        let is_exact = inexpressible(&original.spec).is_empty();
        assert_eq!(cells(&read_back(&original.spec)) == cells(&original), is_exact);
        overruled += usize::from(convert(&original.spec).contains("%shift"));
        reported += usize::from(!is_exact);
    });
    assert!(overruled > 20 && reported > 0, "{overruled} {reported}");
}

#[test]
#[ignore = "needs the corpus"]
fn real_grammars_keep_their_tables() {
    for row in crate::corpus::rows().iter().filter(|row| row.algorithm == Algorithm::Ielr) {
        assert_same_tables(yacc::read(&row.text, &mut Vec::new()).expect(&row.name));
    }
}
