//! lrpar with the productions of lrgen's Lua grammar, on the tokens of lrgen's lexer.

use std::path::Path;
use std::time::Instant;

use anyhow::{Context, Result};
use cfgrammar::NewlineCache;
use cfgrammar::yacc::{YaccGrammar, YaccKind, YaccOriginalActionKind};
use grammars::lua::{self, SyntaxKind};
use lrgen::grammar::Grammar;
use lrgen_tables::collections::index::Id;
use lrlex::{DefaultLexeme, DefaultLexerTypes, LRNonStreamingLexer};
use lrpar::{LexParseError, Lexeme, RTParserBuilder, RecoveryKind};
use lrtable::{Minimiser, StateTable};
use xtask::notation;

use super::recovery::Outcome;
use crate::entrants::owned;

pub struct Peer {
    ours: Grammar,
    grammar: YaccGrammar<u32>,
    table: StateTable<u32>,
}

impl Peer {
    pub fn new() -> Result<Peer> {
        let ours = notation::read(
            &Path::new(env!("CARGO_MANIFEST_DIR")).join("../../grammars/src/lua/lua.lr"),
        )?;
        let kind = YaccKind::Original(YaccOriginalActionKind::NoAction);
        let grammar = YaccGrammar::new(kind, &notation::yacc(&ours)).map_err(owned)?;
        let (_, table) = lrtable::from_yacc(&grammar, Minimiser::Pager).map_err(owned)?;
        Ok(Peer { ours, grammar, table })
    }

    /// Times the parser alone, without lexing or actions.
    pub fn recover(&self, source: &[u8]) -> Result<Outcome> {
        let (tree, _) = lua::parse_lossless(source);
        let mut lexemes = Vec::new();
        for leaf in tree.root().leaves().filter(|leaf| !leaf.is_trivia() && !leaf.is_missing()) {
            let token =
                self.token(leaf.kind(), leaf.text(source)).context("text that is no token")?;
            lexemes.push(Ok(DefaultLexeme::new(token, leaf.span().start, leaf.span().len())));
        }
        let blank = " ".repeat(source.len());
        let lexer = LRNonStreamingLexer::<DefaultLexerTypes<u32>>::new(
            &blank,
            lexemes,
            NewlineCache::new(),
        );
        let parser =
            RTParserBuilder::new(&self.grammar, &self.table).recoverer(RecoveryKind::CPCTPlus);

        let start = Instant::now();
        let (value, errors) = parser.parse_map(&lexer, &|_| (), &|_, _| ());
        let time = start.elapsed();
        let has_repair = |error: &_| matches!(error, LexParseError::ParseError(error) if !error.repairs().is_empty());
        Ok(Outcome {
            time,
            errors: errors.len(),
            is_repaired: value.is_some() && errors.iter().all(has_repair),
        })
    }

    fn token(&self, kind: SyntaxKind, text: &[u8]) -> Option<u32> {
        let name = match kind {
            SyntaxKind::Identifier => Some("IDENTIFIER"),
            SyntaxKind::Numeral => Some("NUMERAL"),
            SyntaxKind::ShortString => Some("SHORT_STRING"),
            SyntaxKind::LongString => Some("LONG_STRING"),
            _ => None,
        };
        let (id, _) = self.ours.terminals.entries().find(|(_, terminal)| match name {
            Some(name) => terminal.name == name,
            None => terminal.literal.as_ref().is_some_and(|literal| literal.as_bytes() == text),
        })?;
        self.grammar.token_idx(&format!("T{}", id.index())).map(u32::from)
    }
}
