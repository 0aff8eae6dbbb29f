//! grmtools' CPCT+, with no actions and its fixed budget of half a second for an input.

use cfgrammar::NewlineCache;
use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use grammars::{Grammar, Lexeme};
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRNonStreamingLexer};
use lrpar::{LexParseError, Lexeme as _, RTParserBuilder, RecoveryKind};
use lrtable::{Minimiser, StateTable, from_yacc};
use support::Result;

use crate::{Outcome, timed};

pub struct Grmtools {
    grammar: YaccGrammar<u16>,
    table: StateTable<u16>,
    /// Its number for each of our terminals.
    token_ids: Vec<u16>,
}

impl Grmtools {
    pub fn new(source: &Grammar) -> Result<Self> {
        let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
        let grammar = YaccGrammar::new_with_storaget(kind, &source.yacc()).map_err(|errors| format!("{errors:?}"))?;
        let (_, table) = from_yacc(&grammar, Minimiser::Pager)?;
        let id = |kind| grammar.token_idx(&format!("T{kind}")).expect("the file declares every terminal").0;
        Ok(Self { token_ids: (0..source.terminals.len()).map(id).collect(), grammar, table })
    }

    pub fn recover(&self, lexemes: &[Lexeme]) -> Outcome {
        // Each token is one byte long, so that offsets are token indices.
        let token =
            |(at, lexeme): (usize, &Lexeme)| Ok(DefaultLexeme::new(self.token_ids[lexeme.kind as usize], at, 1));
        let tokens = lexemes.iter().enumerate().map(token).collect();
        let lexer = LRNonStreamingLexer::<DefaultLexerTypes<u16>>::new("", tokens, NewlineCache::new());
        let parser = RTParserBuilder::new(&self.grammar, &self.table).recoverer(RecoveryKind::CPCTPlus);
        let ((value, errors), time) = timed(|| parser.parse_map(&lexer, &|_| (), &|_, _| ()));
        let errors = errors.iter().map(|error| match error {
            LexParseError::ParseError(error) => error,
            LexParseError::LexError(_) => unreachable!("every token is given as Ok"),
        });
        Outcome {
            repaired: value.is_some() && errors.clone().all(|error| !error.repairs().is_empty()),
            errors: errors.map(|error| error.lexeme().span().start()).collect(),
            time,
        }
    }
}
