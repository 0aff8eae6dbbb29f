//! Whether one terminal of lookahead always predicts the production.

use lrgen_core::grammar::Grammar;
use lrgen_core::ids::{NonterminalId, ProductionId};
use lrgen_core::sets::Sets;

/// Why the grammar is not LL(1), if it is not.
pub fn obstacle(grammar: &Grammar, sets: &Sets) -> Option<String> {
    grammar.user_nonterminals().find_map(|nonterminal| overlap(grammar, sets, nonterminal))
}

fn overlap(grammar: &Grammar, sets: &Sets, nonterminal: NonterminalId) -> Option<String> {
    // For each terminal, the production that it predicts, and whether only by FOLLOW.
    let mut predicted: Vec<Option<(ProductionId, bool)>> = vec![None; grammar.terminals.len()];
    for &production in &grammar[nonterminal].productions {
        let mut first = grammar.no_terminals();
        let nullable = sets.add_first(&grammar[production].rhs, &mut first);
        let mut predictors = first.clone();
        if nullable {
            predictors.union_with(&sets.follow[nonterminal.index()]);
        }
        for terminal in grammar.in_display_order(&predictors) {
            let by_follow = !first.contains(terminal);
            if let Some((earlier, earlier_by_follow)) = predicted[terminal.index()].replace((production, by_follow)) {
                let [one, other] = [earlier, production].map(|production| grammar.show_production(production));
                let (next, name) = (&grammar[terminal].name, &grammar[nonterminal].name);
                return Some(match by_follow || earlier_by_follow {
                    true => format!("`{next}` predicts both `{one}` and `{other}`, as it can follow an empty `{name}`"),
                    false => format!("`{one}` and `{other}` can both begin with `{next}`"),
                });
            }
        }
    }
    None
}
