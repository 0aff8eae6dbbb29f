//! The HTML report, driven in headless Chromium by `web/test/drive.js`.

use std::process::Command;

use lrgen_testkit::{Rng, Shape, random_grammar, sample_inputs, seeds, show_sentence, to_yacc};
use serde_json::{Value, json};

use crate::formats::HOSTILE;
use crate::{Output, Scratch, lrgen, pipe_through};

const QUIET: &str = "--headless --disable-gpu --disable-quic --no-first-run --disable-background-networking \
                     --disable-component-update --disable-sync --dump-dom";

/// Follows the commands in a report, and gives the texts that each `read` found.
fn drive(report: Output, commands: &[Value]) -> Vec<Vec<String>> {
    let commands = json!(commands).to_string().replace('<', "\\u003c");
    let driver = include_str!("../../web/test/drive.js");
    let scripts = format!(
        r#"<script id="commands" type="application/json">{commands}</script><script type="module">{driver}</script>"#
    );
    let page = Scratch::new("html", report.expect(0).replace("</body>", &scripts));
    let profile = tempfile::tempdir().unwrap();
    let mut chromium = Command::new("chromium");
    chromium.args(QUIET.split_whitespace()).arg(format!("--user-data-dir={}", profile.path().display()));
    // Chromium will not start as root with its sandbox on.
    #[cfg(unix)]
    if std::os::unix::fs::MetadataExt::uid(&profile.path().metadata().unwrap()) == 0 {
        chromium.arg("--no-sandbox");
    }
    chromium.arg(format!("file://{}", page.0.path().display()));
    let dom = pipe_through(chromium, b"").expect(0);
    let (_, seen) =
        dom.rsplit_once(r#"<script id="seen" type="application/json">"#).expect("the driver did not finish");
    let mut seen: Value = serde_json::from_str(seen.split_once("</script>").unwrap().0).unwrap();
    assert_eq!(seen["errors"], json!([]));
    serde_json::from_value(seen["readings"].take()).unwrap()
}

fn go(route: &str) -> Value {
    json!(["go", route])
}

fn click(selector: &str) -> Value {
    json!(["click", selector])
}

fn enter(selector: &str, text: &str) -> Value {
    json!(["type", selector, text])
}

fn read(selector: &str) -> Value {
    json!(["read", selector])
}

#[test]
fn the_report_is_written_to_a_file_but_not_over_its_grammar() {
    let grammar = Scratch::new("lrg", "S -> a");
    let page = Scratch::new("html", "");
    let write = |target: &Scratch| {
        let [from, to] = [&grammar, target].map(|file| file.0.path().to_str().unwrap());
        pipe_through(crate::command(&["report", from, "--output", to]), b"")
    };
    assert_eq!(write(&page).expect(0), "");
    assert_eq!(std::fs::read_to_string(&page.0).unwrap(), grammar.run("report").expect(0));
    write(&grammar).assert_fails(2, "would overwrite");
}

#[test]
#[ignore = "needs chromium"]
fn the_views_are_linked_and_searchable() {
    let commands = [
        read(".rule h3"),
        click(".reducers a"),
        read(".details .kernel .item"),
        enter("aside input", "( E . )"),
        read(".list b"),
        click(".list a"),
        click(".details a[href^='#table']"),
        read(".sheet .chosen td"),
        go("automaton/8"),
        read(".box.chosen text"),
        read(".edge"),
        click(".bar input[type=checkbox]"),
        read(".box .name"),
        go("sets"),
        read("tbody tr:last-child td"),
    ];
    let seen = drive(lrgen("report expr.lrg --algorithm slr"), &commands);
    assert_eq!(seen[0], ["E", "T", "F"]);
    assert_eq!(seen[1], ["E → E + T •", "T → T • * F"]);
    assert_eq!(seen[2], ["I8"]);
    assert_eq!(seen[3], ["s6", "", "", "s11", "", "", "", "", ""]);
    assert_eq!(seen[4], ["I8", "E → E • + T", "F → ( E • )", "E"]);
    assert_eq!(seen[5].len(), 22);
    assert_eq!(seen[6], ["I4", "I8", "I6", "I11"]);
    assert_eq!(seen[7], ["F", "no", "( id ", "+ * ) $ "]);
}

#[test]
#[ignore = "needs chromium"]
fn the_stepper_goes_forwards_and_back() {
    let look = [read("#configuration dd"), read("#top .active"), read("#forest text")];
    let commands = [
        &[go("parse"), enter("#sentence", "id * id"), read("#verdict b"), click("#first"), click("#forward")][..],
        &look,
        &[json!(["press", "ArrowRight"])],
        &look,
        &[click("#back")],
        &look,
        &[
            enter("#sentence", "id id"),
            read("#verdict b, #verdict button"),
            click("#verdict button"),
            read("#verdict b"),
        ],
    ];
    let seen = drive(lrgen("report expr.lrg --algorithm slr"), &commands.concat());
    assert_eq!(seen[0], ["Accepted"]);
    assert_eq!(seen[1..4], [vec!["I0id I5", "*id$", "reduce F → id"], vec!["F → id •"], vec!["id"]]);
    assert_eq!(seen[4..7], [vec!["I0F I3", "*id$", "reduce T → F"], vec!["T → F •"], vec!["F", "id"]]);
    assert_eq!(seen[7..10], seen[1..4]);
    assert_eq!(seen[10..], [vec!["Unexpected id at token 1", "+", "*"], vec!["Incomplete"]]);
}

#[test]
#[ignore = "needs chromium"]
fn the_stepper_takes_the_steps_of_the_command() {
    let mut compared = 0;
    for seed in seeds(6) {
        let mut rng = Rng::new(seed);
        let grammar = random_grammar(&mut rng, Shape::PRECEDENCE);
        let file = Scratch::new("y", to_yacc(&grammar, |_| String::new()));
        let (mut commands, mut traces) = (vec![go("parse")], Vec::new());
        for input in sample_inputs(&mut rng, &grammar, 20).iter().filter(|input| input.len() < 8) {
            let line = show_sentence(&grammar, input);
            let trace = file.feed("parse --trace", format!("{line}\n")).stdout.replace("->", "→");
            if (1..30).contains(&trace.lines().count()) {
                let cells = trace.lines().skip(1).flat_map(|row| row.split("  ")).map(str::trim);
                traces.push(cells.filter(|cell| !cell.is_empty()).map(String::from).collect::<Vec<_>>());
                commands.extend([enter("#sentence", &line), read("#trace td")]);
            }
        }
        compared += traces.len();
        assert_eq!(drive(file.run("report"), &commands), traces, "seed {seed}");
    }
    assert!(compared > 20, "only {compared} sentences");
}

#[test]
#[ignore = "needs chromium"]
fn a_conflict_leads_to_its_state_and_to_the_step_of_its_example() {
    let commands = [
        read(".cause h3"),
        read(".cause .state"),
        click(".cause .button"),
        read("#top h2, #configuration .conflicted.chip, #verdict b"),
        go("table"),
        read("td.conflicted"),
    ];
    let seen = drive(lrgen("report dangling.y"), &commands);
    assert!(seen[0][0].starts_with("shift/reduce conflict"));
    assert_eq!(seen[1..], [vec!["I6"], vec!["Accepted", "a conflict: this is the default", "State I6"], vec!["s7/r1"]]);
}

#[test]
#[ignore = "needs chromium"]
fn hostile_names_stay_text() {
    let views = ["grammar", "sets", "states", "automaton", "table", "conflicts", "parse"];
    let mut commands = vec![read(".alternative .terminal"), go("parse"), enter("#sentence", &HOSTILE.join(" "))];
    commands.push(read("#verdict b"));
    commands.extend(views.into_iter().flat_map(|view| [go(view), read("main img, main script")]));
    let seen = drive(lrgen("report hostile.lrg"), &commands);
    assert_eq!(seen[0], HOSTILE);
    assert_eq!(seen[1], ["Accepted"]);
    assert_eq!(seen[2..], vec![Vec::<String>::new(); views.len()]);
}

#[test]
#[ignore = "needs chromium"]
fn a_table_that_reduces_for_ever_is_not_run() {
    let seen =
        drive(lrgen("report endless.y"), &[go("conflicts"), go("parse/0/b/0"), read("main pre"), read("#sentence")]);
    assert!(seen[0][0].contains("for ever") && seen[1].is_empty());
}

#[test]
#[ignore = "needs chromium"]
fn a_large_grammar_and_a_deep_tree_are_drawn_in_part() {
    let alternatives: String = (0..2000).map(|index| format!(" | k{index} x")).collect();
    let grammar = Scratch::new("lrg", format!("S -> x | ( S ){alternatives}"));
    let sentence = format!("{}x{}", "( ".repeat(20_000), " )".repeat(20_000));
    let commands = [
        go("automaton/0"),
        read(".box"),
        click("#more"),
        read(".box"),
        go("table/3000"),
        read(".sheet tbody th"),
        go("states"),
        enter("aside input", "k1999"),
        read(".list a"),
        go("parse"),
        enter("#sentence", &sentence),
        read("#verdict b"),
        read("#forest text"),
    ];
    let seen = drive(grammar.run("report"), &commands);
    assert_eq!(seen[..4].iter().map(Vec::len).collect::<Vec<_>>(), [13, 25, 25, 2]);
    assert_eq!(seen[4], ["Accepted"]);
    assert!((100..2000).contains(&seen[5].len()));
}
