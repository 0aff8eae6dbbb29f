use lrgen::ErrorKind;

use crate::parse;
use crate::report::Reporter;

fn report(source: &[u8]) -> String {
    let mut reporter = Reporter::new("a.lua", source);
    parse(source).1.iter().map(|error| reporter.draw(error)).collect()
}

#[test]
fn every_error_is_drawn() {
    let source = b"if a print('caf\xe9') end print(1 2)\r\nlocal b <fixed> = 1\n\tprint(b, 0x, b)\nwhile b do f()\n";
    assert_eq!(report(source), include_str!("errors.txt"));
}

#[test]
fn near_misses_are_refused_at_the_right_token() {
    for marked in [
        "f() §= 1",
        "(a) §= 1",
        "a.b §c = 1",
        "a:b §= 1",
        "return 1 §f()",
        "return;§;",
        "x = 'a'§:upper()",
        "x = {§,}",
        "f(a,§)",
        "function f(...§, a) end",
        "function a:b§.c() end",
        "local function a§.b() end",
        "local a <const§>= 1",
        "for a, b §= 1, 2 do end",
        "goto §= 1",
    ] {
        let errors = parse(marked.replace('§', "").as_bytes()).1;
        assert_eq!(errors.first().map(|error| error.span().start), marked.find('§'), "{marked}");
    }
}

#[test]
fn nesting_past_the_limit_is_an_error_and_up_to_it_is_safe() {
    let shapes = [("(", ")"), ("{", "}"), ("not ", ""), ("a .. ", ""), ("f(", ")"), ("function() return ", " end")];
    for (opening, closing) in shapes {
        let errors = |depth| parse(format!("x = {}1{}", opening.repeat(depth), closing.repeat(depth)).as_bytes()).1;
        assert_eq!(errors(200), []);
        for depth in [400, 800, 1200, 2400] {
            assert!(errors(depth).iter().all(|error| matches!(error.kind(), ErrorKind::TooDeep(_))));
        }
        assert!(matches!(errors(100_000)[0].kind(), ErrorKind::TooDeep(_)));
    }
}

#[test]
fn any_bytes_can_be_reported_on() {
    let mut random = lrgen_testkit::Rng::new(1);
    for _ in 0..40 {
        let source: Vec<u8> = (0..8).map(|_| random.pick(b"a1.=[]()'\\-\n\r \x1b\xc3\xa9\xef\xbb\xbf")).collect();
        let report = report(&[b"x ", &source[..]].concat());
        assert!(report.starts_with("a.lua:") && !report.contains('\x1b'), "{}", source.escape_ascii());
    }
}

#[test]
fn a_file_that_cannot_be_read_fails_the_check() {
    let mut output = Vec::new();
    assert!(!crate::check(&["missing.lua".into()], &mut output).unwrap());
    assert!(output.starts_with(b"missing.lua: error: "));
}
