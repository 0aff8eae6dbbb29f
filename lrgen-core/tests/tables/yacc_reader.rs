//! Yacc files as their authors write them.

use lrgen_core::automaton::Algorithm::{Clr, Ielr, Lalr};
use lrgen_core::grammar::Grammar;
use lrgen_core::ids::TerminalId;
use lrgen_core::spec::NonterminalKind;
use lrgen_testkit::{Shape, to_yacc};

use crate::support::{analyse, conflicts, for_random_grammars, parse, productions, read, source};

#[track_caller]
fn rules(text: &str) -> String {
    productions(&read(text).grammar)
}

/// The names of the terminals after `$` and `error`.
#[track_caller]
fn tokens(text: &str) -> Vec<String> {
    read(text).grammar.terminals.into_iter().skip(2).map(|terminal| terminal.name).collect()
}

pub const EVERYTHING: &str = r#"/* A calculator. %% */
%{
#include <stdio.h>
#error can't happen
static const char *closer = "%}"; /* %} */ // %}
%}
%require "3.2"
%code requires { struct node { int kind; }; }
%code { static int depth; }
%union value { int number; struct { char *text; } word; }
%define api.pure full
%define api.prefix {calc_}
%define parse.trace
%define parse.error "verbose"
%name-prefix="calc_"
%name_prefix "calc_"
%pure_parser
%param {void *scanner} {int *result}
%locations %debug %verbose %defines %header "calc.h" %token-table
%initial-action { @$.first_line = 1; };
%token <std::vector<std::pair<int, int>>> NUM 258 _("number") <auto (*)() -> int> NAME 0x103
%token PLUS "+", MINUS "-"
%token END 0 "end of file"
%type <number> exp
%nterm <word> line.list
%destructor { free($$); } <word> NAME <*> <>
%printer { fprintf(yyo, "%d }", $$); } NUM
%left "+" MINUS
%precedence NEG // only here
%%
#line 30 "calc.y"
line.list: %empty | line.list one-line ;;
one-line[out]: exp[value] '\n' { printf("%d\n", $value); } | error '\n' { yyerrok; }
%right '^';
exp
  /* the colon may be far away */ : NUM
  | exp[l] "+" exp[r] { $$ = $l + $r; }
  | exp MINUS exp { if (x) { y('}', '\'', "\"{"); } /* don't } */ }
  | %prec NEG "-" exp { $$ = -$2; // isn't }
    } ;
  | exp '^' exp = { $$ = 1'000; } %prec '^'
%%
int main(void) { return ' " /* { %%
"#;

#[test]
fn code_and_directives_for_the_output_are_skipped() {
    let expected = "line.list -> ε; line.list -> line.list one-line; one-line -> exp \\n; one-line -> error \\n; \
        exp -> NUM; exp -> exp + exp; exp -> exp MINUS exp; exp -> MINUS exp; exp -> exp ^ exp";
    assert_eq!(rules(EVERYTHING), expected);
    let analysis = analyse(EVERYTHING, Lalr);
    assert_eq!(conflicts(&analysis.table), (0, 0));
    assert_eq!(parse(&analysis, r"MINUS NUM ^ NUM + NUM \n"), "1 5 5 9 8 5 6 3 2");
}

#[test]
fn line_ends_form_feeds_and_a_byte_order_mark_change_nothing() {
    let expected = rules(EVERYTHING);
    for ending in ["\r\n", "\r", "\n\u{c}\n", " /* é\u{a0}ÿ */\u{b}\n"] {
        assert_eq!(rules(&format!("\u{feff}{}", EVERYTHING.replace('\n', ending))), expected, "{ending:?}");
    }
}

#[test]
fn nothing_in_an_action_ends_it_early_or_late() {
    let actions = [
        r#"{ '{'; '"'; '\\'; '\''; '\175'; L'}'; }"#,
        r#"{ "\\"; "it's {"; "/*"; "//"; }"#,
        "{ /* it's \" { */ // it's \" {\n }",
        "{ \"one \\\r\n } two\"; // three \\\n } four\n }",
        "{ x = 1'000; { y = 'ab'; } z = 0xFF'FF'FF; }",
        "{ f(1'0,'}'); }",
        "{ if (a<<%d) <% b; %> else <% c; } }",
        "{ a = b / c % d; $<tag>$ = @1; %% }",
    ];
    for action in actions {
        assert_eq!(rules(&format!("%% s: 'a' {action} | 'b' {action}")), "s -> a; s -> b", "{action}");
    }
}

#[test]
fn a_mid_rule_action_is_an_empty_rule_before_its_host() {
    let text = "%% s: {} 'a' <int>{}[typed] {} 'b' {} | 'c' {} {} | {} %prec 'a' 'd' | {} %prec 'a'";
    let expected = "$@1 -> ε; $@2 -> ε; $@3 -> ε; s -> $@1 a $@2 $@3 b; $@4 -> ε; s -> c $@4; \
        $@5 -> ε; s -> $@5 d; s -> ε";
    assert_eq!(rules(text), expected);
    assert_eq!(read(text).nonterminals[0].kind, NonterminalKind::MidRuleAction);
    assert_eq!(parse(&analyse(text, Lalr), "a b"), "1 2 3 4");
    assert_eq!(conflicts(&analyse("%% s: {} 'a' 'b' | 'a' 'c'", Lalr).table), (1, 0));
}

#[test]
fn escapes_are_other_spellings_of_a_character() {
    assert_eq!(tokens(r"%% s: 'A' '\101' '\x41' '\u0041' '\U00000041'"), ["A"]);
    let escapes = r#"%% s: '\n' '\012' '\t' '\\' '\'' '"' '\"' ' ' '\a' '\f' '\?' 'é'"#;
    assert_eq!(tokens(escapes), [r"\n", r"\t", r"\", "'", "\"", r"\x20", r"\x07", r"\x0c", "?", "é"]);
}

#[test]
fn a_token_is_called_what_the_rules_call_it() {
    let text = r#"%token LE "<=" NUM "number" ID "a name" EQ "=" %% s: "<=" LE NUM "number" "a name" "=" '=' "new""#;
    assert_eq!(rules(text), "s -> <= <= NUM NUM ID EQ = new");
    let spellings: Vec<String> = read(text).terminals.into_iter().map(|origin| origin.spelling).collect();
    assert_eq!(spellings, ["YYEOF", "error", "LE", "NUM", "ID", "EQ", "'='", "\"new\""]);
}

#[test]
fn quotes_stay_where_a_name_would_be_another_symbols() {
    let text = r#"%token x %% s: x 'x' "x" '$' "$" 's' "error" "" "'x'" "a b""#;
    assert_eq!(tokens(text), ["x", "'x'", "\"x\"", "'$'", "\"$\"", "'s'", "\"error\"", "\"\"", "\"'x'\"", r"a\x20b"]);
}

#[test]
fn an_alias_may_be_declared_after_its_use() {
    let analysis = analyse(r#"%left "+" %% e: e PLUS e | 'n'; %token PLUS "+";"#, Lalr);
    assert_eq!((conflicts(&analysis.table), parse(&analysis, "n PLUS n")), ((0, 0), "2 2 1".into()));
}

#[test]
fn end_of_input_can_stand_in_a_rule() {
    for (declaration, end) in [("", "YYEOF"), ("%token END 0", "END"), ("%token END 0 \"eof\"", "\"eof\"")] {
        let text = format!("{declaration} %% s: line | s line; line: 'x' ';' | 'x' {end}");
        assert_eq!(tokens(&text), ["x", ";"]);
        assert_eq!(parse(&analyse(&text, Ielr), "x ; x"), "3 1 4 2");
    }
    assert_eq!(parse(&analyse("%% s: 'x' | YYEOF s", Ielr), ""), "error at 0, expected ");
    assert_eq!(rules("%% s: YYerror YYUNDEF"), "s -> error YYUNDEF");
}

#[test]
fn directives_about_the_tables_are_honoured() {
    let algorithm = |directive: &str| read(&format!("{directive} %% s: 'x'")).settings.algorithm();
    let directives = ["", "%define lr.type lalr", "%define lr.type \"ielr\"", "%define lr.type {canonical-lr}"];
    assert_eq!(directives.map(algorithm), [Ielr, Lalr, Ielr, Clr]);
    assert_eq!(parse(&analyse("%start t %% s: 'x'; t: s s", Lalr), "x x"), "1 1 2");

    let sums = "%left '+' '-' %% e: e '+' e | e '-' e %prec '-' | 'n'";
    let count = |directives: &str| conflicts(&analyse(&format!("{directives} {sums}"), Lalr).table).0;
    assert_eq!(["", "%no-default-prec", "%no-default-prec %default-prec"].map(count), [0, 2, 0]);
}

#[test]
fn places_are_bytes_of_the_text() {
    let text = "/* é */ %expect 3 %token A %% s: A t { act(); } | | %empty ; t: A %prec A {}";
    let spec = read(text);
    let alternatives: Vec<&str> = spec.productions.iter().map(|origin| source(text, origin.place)).collect();
    assert_eq!(alternatives, ["A t", "|", "%empty", "A %prec A"]);
    assert_eq!(source(text, spec.settings.expect.unwrap().1), "%expect 3");
    assert_eq!(spec.terminals[2].place.start as usize, text.find('A').unwrap());
    assert_eq!(spec.nonterminals[1].place.start as usize, text.find("t:").unwrap());
}

#[test]
fn random_grammars_are_read_back_as_they_were_written() {
    let printed = |grammar: &Grammar| to_yacc(grammar, |_| " { f('}'); }".into());
    for_random_grammars(200, Shape::PRECEDENCE, |case, _| {
        let grammar = read(&printed(&case.grammar)).grammar;
        assert_eq!(printed(&grammar), printed(&case.grammar));
        assert_eq!(grammar[TerminalId(2)].name, "a");
    });
}
