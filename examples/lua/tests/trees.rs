use crate::ast::{Attribute, Block, Call, Expr, ExprKind, StatementKind};

fn block(source: &str) -> Block<'_> {
    let (block, errors) = crate::parse(source.as_bytes());
    assert_eq!(errors, []);
    block.unwrap()
}

/// The source of `expr`, with `<` and `>` around each operation.
fn grouped(expr: &Expr<'_>, source: &str) -> String {
    let operands: Vec<&Expr<'_>> = match &expr.value {
        ExprKind::Unary(_, operand) => vec![operand],
        ExprKind::Binary(left, _, right) => vec![left, right],
        ExprKind::Index(prefix, _) | ExprKind::Call(Call { callee: prefix, .. }) => vec![prefix],
        _ => return source[expr.span.clone()].into(),
    };
    let (mut text, mut at) = (String::new(), expr.span.start);
    for operand in operands {
        text = text + &source[at..operand.span.start] + &grouped(operand, source);
        at = operand.span.end;
    }
    format!("<{text}{}>", &source[at..expr.span.end])
}

#[test]
fn operators_bind_as_the_manual_says() {
    for expected in [
        "<a or <b and <c == <d | <e ~ <f & <g LEFT <h .. <i + <j * <-<k ^ l>>>>>>>>>>>>",
        "<<<<<<<<<<<not <a ^ b>> // c> - d> .. e> LEFT f> & g> ~ h> | i> ~= j> and k> or l>",
        "<<a - b> + <<c / d> % e>>",
        "<<a == b> ~= c>",
        "<a .. <b .. c>>",
        "<a ^ <b ^ <-<#<~c>>>>>",
        "<-<<<<<(a + b).c>[d]>:e(f)>'g'>{h}>>",
    ] {
        let source = format!("return {}", expected.replace(['<', '>'], "").replace("LEFT", "<<"));
        let StatementKind::Return(values) = &block(&source)[0].value else { panic!("{source}") };
        assert_eq!(grouped(&values[0], &source), expected.replace("LEFT", "<<"));
    }
}

#[test]
fn every_statement_has_its_span() {
    let statements = [
        ";",
        "a, b.c, d[1] = 1, {x, y = 2; [3] = 4,}, {}",
        "f 'x' {1} (2)\n(g):h(...)",
        "::again::",
        "goto again",
        "do return end",
        "while a do break end",
        "repeat until function(...) end",
        "if a then elseif b then f() elseif c then else end",
        "for i = 1, 2 do end",
        "for i = 1, 2, 3 do end",
        "for k, v in next, t do end",
        "function a.b.c:d(x, y, ...) end",
        "local function f() end",
        "local a",
        "local a <const>, b = f\n(g)",
        "return nil, true, false;",
    ];
    let source = statements.join("  ");
    assert_eq!(block(&source).into_iter().map(|it| &source[it.span]).collect::<Vec<_>>(), statements);
}

#[test]
fn locals_keep_their_attributes() {
    let StatementKind::Local { variables, values } = block("local a <close>, b, c <const> = 1").remove(0).value else {
        panic!()
    };
    let variables: Vec<_> = variables.into_iter().map(|(name, attribute)| (name.value, attribute)).collect();
    assert_eq!(variables, [("a", Some(Attribute::Close)), ("b", None), ("c", Some(Attribute::Const))]);
    assert_eq!(values.len(), 1);
}

#[test]
fn chains_of_any_length_parse_and_drop() {
    for link in [" + a", ".b", "()", ":c(1)[2]"] {
        assert_eq!(block(&format!("return a{}", link.repeat(50_000))).len(), 1);
    }
}
