//! The grammar that is being built, and the steps that every kind of term shares.

use std::rc::Rc;
use std::sync::Arc;

use lrgen_tables::collections::index::Id;

use super::positions::{InlinedTerms, Mark};
use super::scope::{Expanded, Scope, Stop};
use super::variant::{Expansion, Operand, Variant};
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{NonterminalId, Production, ProductionId, Semantics, Settings, Symbol};
use crate::limits;
use crate::read::ast::Atom;
use crate::read::words;
use crate::resolve::rules::Rules;
use crate::resolve::tokens::{Tokens, undeclared};
use crate::resolve::types::{self, Types};
use crate::source::Span;

pub struct Context<'a, 'b> {
    pub settings: &'b Settings,
    pub rules: &'b mut Rules<'a>,
    pub tokens: &'b mut Tokens,
    pub types: &'b mut Types,
    pub semantics: &'b mut Semantics,
    pub diagnostics: &'b mut Diagnostics,
    pub copied_symbols: usize,
    pub inlined_terms: InlinedTerms,
    /// The `@L`s and `@R`s of each production that has any, until they are settled.
    pub marks: Vec<(ProductionId, Vec<Mark>)>,
    /// Whether there were no errors before, so that a declaration which is absent is truly missing.
    pub was_read_cleanly: bool,
}

impl Context<'_, '_> {
    /// The cross product of the variants of `parts`, each with the value and the place of every
    /// part in it. `A? (B | C)` gives `B`, `C`, `A B` and `A C`.
    pub fn combinations(
        &mut self,
        parts: &[Rc<Expansion>],
        span: Span,
        scope: &Scope<'_>,
    ) -> Expanded<Vec<(Variant, Vec<Operand>)>> {
        let count =
            parts.iter().fold(1_usize, |count, part| count.saturating_mul(part.variants.len()));
        if count > limits::VARIANTS {
            let error = Diagnostic::limit(
                span,
                "this stands for too many productions",
                limits::VARIANTS,
                "productions for one alternative",
            )
            .note("each option, `*`, group and inlined rule in a row multiplies the cases");
            return Err(scope.stop(error.help("move some of them into a rule of their own")));
        }
        let longest = |part: &Rc<Expansion>| {
            part.variants.iter().map(|variant| variant.symbols.len()).max().unwrap_or(0).max(1)
        };
        if parts.iter().map(longest).sum::<usize>() > limits::SYMBOLS {
            let unit = "symbols in one production";
            if !scope.arguments.is_empty() {
                return Err(scope.stop_endless(span, limits::SYMBOLS, unit));
            }
            let error = Diagnostic::limit(span, "this is too long", limits::SYMBOLS, unit);
            return Err(scope.stop(error.help("move some of it into a rule of its own")));
        }
        if parts.iter().any(|part| !part.is_symbol) || !scope.uses.is_empty() {
            self.count_copied(
                parts.iter().map(|part| part.size() * count / part.variants.len().max(1)).sum(),
                span,
                scope,
            )?;
        }
        let combination = |mut number: usize| {
            let (mut chosen, mut stride) = (Vec::with_capacity(parts.len()), count);
            for part in parts {
                stride /= part.variants.len();
                chosen.push(&part.variants[number / stride]);
                number %= stride;
            }
            Variant::row(parts, &chosen)
        };
        Ok((0..count).map(combination).collect())
    }

    /// Counts work towards [`limits::EXPANDED_SYMBOLS`], since expansion can be exponential.
    pub fn count_copied(&mut self, symbols: usize, span: Span, scope: &Scope<'_>) -> Expanded<()> {
        self.copied_symbols += symbols;
        if self.copied_symbols > limits::EXPANDED_SYMBOLS {
            let error = Diagnostic::limit(
                span,
                "the grammar expands to too much",
                limits::EXPANDED_SYMBOLS,
                "symbols written out",
            );
            return Err(scope.stop(
                error.help("inline less, or move options and groups into rules of their own"),
            ));
        }
        Ok(())
    }

    /// The token `atom`. One that conditions have kept undeclared is declared now.
    pub fn token(&mut self, atom: &Atom, span: Span) -> Expanded<Expansion> {
        let Some(id) = self.tokens.find(atom).or_else(|| self.tokens.mark_used(atom, span)) else {
            if self.was_read_cleanly {
                self.diagnostics.push_once(undeclared(atom, span));
            }
            return Err(Stop::Reported);
        };
        if self.tokens.error_terminal == Some(id) {
            self.tokens.type_error(self.types, self.settings, self.semantics);
        }
        let terminal = &self.tokens.terminals[id];
        let is_literal = terminal.value_type.is_none()
            || self.tokens.error_terminal == Some(id)
            || terminal.literal.is_some() && !self.tokens.is_external;
        let value_type = self.types.text(terminal.value_type);
        let expansion =
            Expansion::of_symbol(Symbol::Terminal(id), terminal.name.clone(), value_type, span);
        Ok(Expansion { is_literal, is_punctuation: is_literal, ..expansion })
    }

    /// The type of `part`, if it has one.
    pub fn type_of(&mut self, part: &Expansion, scope: &Scope<'_>) -> Expanded<String> {
        part.value_type.clone().or_else(|error| self.report(Diagnostic::clone(&error), scope))
    }

    /// The type `text`, with each parameter replaced by the type of its argument.
    pub fn substituted(&mut self, text: &str, scope: &Scope<'_>) -> Expanded<String> {
        let (mut result, mut copied) = (String::new(), 0);
        for (offset, word) in words(text) {
            if let Some(argument) = scope.argument(word) {
                result += &text[copied..offset];
                copied = offset + word.len();
                result += &types::in_place_of_name(
                    &self.type_of(argument, scope)?,
                    text[copied..].starts_with("::"),
                );
                scope.check_length(&result, scope.uses[scope.uses.len() - 1])?;
            }
        }
        Ok(result + &text[copied..])
    }

    /// `written` is how the grammar spells it, if that is not just its symbols.
    pub fn add_production(
        &mut self,
        target: NonterminalId,
        variant: Variant,
        span: Span,
        written: Option<Arc<str>>,
    ) -> Expanded<()> {
        if self.rules.productions.len() >= limits::PRODUCTIONS {
            let message = "the grammar has too many productions";
            return Err(Stop::Limit(Box::new(Diagnostic::limit(
                span,
                message,
                limits::PRODUCTIONS,
                "productions",
            ))));
        }
        let Variant { symbols, spans, calls, marks, value, precedence, uses } = variant;
        if !marks.is_empty() {
            self.count_copied(marks.iter().map(Mark::size).sum(), span, &Scope::default())?;
            self.marks.push((ProductionId::new(self.rules.productions.len()), marks));
        }
        let of_last_terminal = symbols.iter().rev().find_map(|symbol| match *symbol {
            Symbol::Terminal(terminal) => Some(self.tokens.terminals[terminal].precedence),
            Symbol::Nonterminal(_) => None,
        });
        let precedence = precedence.or(of_last_terminal).flatten();
        self.rules.add_production(Production {
            target,
            symbols,
            precedence,
            span,
            symbol_spans: spans,
            written,
            uses,
            calls,
            positions: Vec::new(),
            value,
        });
        Ok(())
    }

    /// Notes that `term` is inlined, and is made of `parts`.
    pub fn note_inlined<'p>(
        &mut self,
        term: &str,
        parts: impl IntoIterator<Item = &'p Rc<Expansion>>,
    ) {
        let inlined = parts.into_iter().filter(|part| !part.is_symbol);
        self.inlined_terms.add(term, inlined.map(|part| part.name.as_str()));
    }

    /// Gives each production its positions, once all inlined terms are known.
    pub fn settle_positions(&mut self) {
        if self.marks.is_empty() {
            return;
        }
        let order = self.inlined_terms.order();
        for (id, marks) in &self.marks {
            self.rules.productions[*id].positions =
                marks.iter().map(|mark| mark.settle(&order)).collect();
        }
    }

    /// Reports `error`, and gives up on the alternative at hand.
    pub fn report<T>(&mut self, error: Diagnostic, scope: &Scope<'_>) -> Expanded<T> {
        self.diagnostics.push_once(scope.locate(error));
        Err(Stop::Reported)
    }
}
