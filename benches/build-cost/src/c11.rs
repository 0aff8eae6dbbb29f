//! `cargo check` after an edit of the C11 grammar, beside LALRPOP on the same productions.

use std::collections::HashSet;

use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use cfgrammar::{PIdx, RIdx, Symbol};
use lrtable::{Minimiser, from_yacc};
use support::{Result, lrgen_command};

use crate::project::Project;
use crate::{judge, race, yacc};

pub fn measure(rounds: u32) -> Result<()> {
    let (command, source) = (lrgen_command()?, yacc::read("c11.y")?);
    let (lrgen, lalrpop) = (Project::with_lrgen("c11-lrgen")?, Project::with_lalrpop("c11-lalrpop")?);
    let grammar = |edit| ConflictFree::new(&yacc::edited(&source, edit)?);
    let check_lrgen = |edit| {
        yacc::convert(&command, &grammar(edit)?.yacc(), &lrgen)?;
        lrgen.cargo("check")
    };
    let check_lalrpop = |edit| {
        let grammar = grammar(edit)?;
        lalrpop.write_lalrpop(&grammar.lalrpop(), &grammar.token_enum())?;
        lalrpop.cargo("check")
    };
    println!("## `cargo check` after an edit of c11.y\n");
    println!("Both lack the {} productions that are in conflicts.\n", grammar(0)?.removed.len());
    check_lrgen(0)?;
    check_lalrpop(0)?;
    let [lrgen, lalrpop] = race(rounds, [("lrgen", &check_lrgen), ("LALRPOP", &check_lalrpop)])?;
    judge(&[("lrgen ÷ LALRPOP", lrgen / lalrpop, 0.5)]);
    Ok(())
}

/// A grammar less each production that is the reduction in a shift/reduce conflict, which LALRPOP cannot accept.
struct ConflictFree {
    grammar: YaccGrammar,
    removed: HashSet<PIdx<u32>>,
}

impl ConflictFree {
    fn new(yacc: &str) -> Result<Self> {
        let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
        let grammar = YaccGrammar::new(kind, yacc).map_err(|errors| format!("{errors:?}"))?;
        let (_, table) = from_yacc(&grammar, Minimiser::Pager)?;
        let conflicts = table.conflicts().into_iter().flat_map(|conflicts| conflicts.sr_conflicts());
        Ok(Self { removed: conflicts.map(|&(_, production, _)| production).collect(), grammar })
    }

    fn yacc(&self) -> String {
        let rule = |(name, sides): (String, Vec<String>)| format!("{name} : {};\n", sides.join(" | "));
        let rules: String = self.rules(|terminal| terminal).map(rule).collect();
        format!("%token {}\n%start {}\n%%\n{rules}", self.terminals().join(" "), self.start())
    }

    /// Like the converted grammar, it has no values.
    fn lalrpop(&self) -> String {
        let tokens: String = self.terminals().iter().map(|name| format!("{name:?} => Token::{name},\n")).collect();
        let rule =
            |(name, sides): (String, Vec<String>)| format!("{name}: () = {{ {} => () }};\n", sides.join(" => (), "));
        let rules: String = self.rules(|terminal| format!("{terminal:?}")).map(rule).collect();
        format!(
            "use crate::Token;\ngrammar;\nextern {{ enum Token {{\n{tokens}}} }}\npub Start = {};\n{rules}",
            self.start()
        )
    }

    fn token_enum(&self) -> String {
        format!("#[derive(Clone, Debug, PartialEq)]\npub enum Token {{ {} }}", self.terminals().join(", "))
    }

    fn terminals(&self) -> Vec<String> {
        let real = self.grammar.iter_tidxs().filter(|&terminal| terminal != self.grammar.eof_token_idx());
        real.map(|terminal| self.name(Symbol::Token(terminal))).collect()
    }

    fn start(&self) -> String {
        self.name(self.grammar.prod(self.grammar.start_prod())[0])
    }

    /// Each rule's name and right-hand sides.
    fn rules(&self, spell: fn(String) -> String) -> impl Iterator<Item = (String, Vec<String>)> {
        let word = move |&symbol: &Symbol<u32>| match symbol {
            Symbol::Token(_) => spell(self.name(symbol)),
            Symbol::Rule(_) => self.name(symbol),
        };
        let sides = move |rule: RIdx<u32>| {
            let kept = self.grammar.rule_to_prods(rule).iter().filter(|production| !self.removed.contains(production));
            kept.map(|&production| self.grammar.prod(production).iter().map(word).collect::<Vec<_>>().join(" "))
                .collect()
        };
        let real = self.grammar.iter_rules().filter(|&rule| rule != self.grammar.start_rule_idx());
        real.map(move |rule| (self.name(Symbol::Rule(rule)), sides(rule)))
    }

    /// Terminals are numbered, as not all their names are identifiers.
    fn name(&self, symbol: Symbol<u32>) -> String {
        match symbol {
            Symbol::Token(terminal) => format!("Token{}", terminal.0),
            Symbol::Rule(rule) => self.grammar.rule_name_str(rule).to_owned(),
        }
    }
}
