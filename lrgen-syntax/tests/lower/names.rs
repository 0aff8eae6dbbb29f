//! The names of generated items.

use crate::read;

fn trees(body: &str) -> Vec<String> {
    let lowered = read(body);
    assert_eq!(lowered.diagnostics, []);
    lowered.program.trees.iter().map(|tree| tree.name.to_string()).collect()
}

#[test]
fn instances_that_would_share_a_name_are_numbered() {
    assert_eq!(trees("S -> T<$(a)+> T<$(a),+>; T<X> -> [X]"), ["S", "TAList", "TAList_2"]);
    assert_eq!(trees("S -> T<a> TA; T<X> -> X; TA -> b"), ["S", "TA", "TA_2"]);
}
