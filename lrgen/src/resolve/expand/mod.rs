//! Turns alternatives into flat productions.
//!
//! Options, groups and inlined rules are written out, one production for each case, so they add no
//! decision for the parser to make. A list, and each instance of a parameterised rule, becomes a
//! nonterminal that all its uses share. `X*` is nothing or `X+`.

mod lists;
mod terms;
mod values;
mod variant;

use std::rc::Rc;
use std::sync::Arc;

use indexmap::IndexMap;

use super::rules::Rules;
use super::tokens::Tokens;
use super::types::Types;
use crate::diagnostic::{Diagnostic, Diagnostics};
use crate::grammar::{NonterminalId, Production, Semantics, Symbol};
use crate::limits;
use crate::read::ast::{Alternative, File};
use crate::source::Span;
use variant::{Expansion, Variant};

/// Why an alternative gives no productions.
enum Stop {
    /// It has a fault that has been reported.
    Faulty,
    /// A limit was reached, and nothing more is expanded.
    Limit(Box<Diagnostic>),
}

type Expanded<T> = Result<T, Stop>;

/// Where a rule is being expanded.
#[derive(Default)]
struct Scope<'a> {
    /// What its parameters stand for.
    arguments: Vec<(&'a str, Rc<Expansion>)>,
    /// The uses that led here, the nearest last.
    uses: Vec<Span>,
}

struct Expander<'a, 'b> {
    rules: &'b mut Rules<'a>,
    tokens: &'b Tokens,
    types: &'b mut Types,
    semantics: &'b mut Semantics,
    diagnostics: &'b mut Diagnostics,
    /// The instances and inlined rules, by their spelling.
    known: IndexMap<String, Rc<Expansion>>,
    lists: lists::Lists,
    /// Instances whose productions are still to be made.
    pending: Vec<(NonterminalId, &'a str, Scope<'a>)>,
    /// The inlined rules that are being expanded.
    inlining: Vec<&'a str>,
    copied_symbols: usize,
    /// Whether the grammar has been read without errors, so that what it lacks is truly missing.
    is_whole: bool,
}

/// Adds the productions of plain rules in file order, then those of instances, then those of lists.
pub fn define<'a>(
    file: &'a File,
    rules: &mut Rules<'a>,
    tokens: &Tokens,
    types: &mut Types,
    semantics: &mut Semantics,
    diagnostics: &mut Diagnostics,
) {
    let mut expander = Expander {
        is_whole: !diagnostics.has_errors(),
        rules,
        tokens,
        types,
        semantics,
        diagnostics,
        known: IndexMap::new(),
        lists: lists::Lists::default(),
        pending: Vec::new(),
        inlining: Vec::new(),
        copied_symbols: 0,
    };
    if let Err(Stop::Limit(error)) = expander.run(file) {
        diagnostics.push(*error);
    }
    if !diagnostics.has_errors() {
        for definition in rules
            .definitions
            .values()
            .filter(|definition| definition.nonterminal.is_none() && !definition.is_expanded)
        {
            let name = &definition.rules[0].name;
            // A file of shared helpers is included for some of them.
            if name.span.file == file.start.file {
                diagnostics.push(Diagnostic::warning(
                    name.span,
                    format!("the rule `{}` is never used", name.value),
                ));
            }
        }
    }
}

impl<'a> Expander<'a, '_> {
    fn run(&mut self, file: &'a File) -> Expanded<()> {
        for rule in &file.rules {
            let definition = &self.rules.definitions[rule.name.value.as_str()];
            if let Some(target) = definition.nonterminal.filter(|_| rule.parameters.is_empty()) {
                self.define(target, &rule.alternatives, &Scope::default())?;
            }
        }
        // Newest first, so that instances which make ever more soon reach the limit on depth.
        while let Some((target, name, scope)) = self.pending.pop() {
            for rule in self.rules.definitions[name].rules.clone() {
                self.define(target, &rule.alternatives, &scope)?;
            }
        }
        self.define_lists()
    }

    fn define(
        &mut self,
        target: NonterminalId,
        alternatives: &'a [Alternative],
        scope: &Scope<'a>,
    ) -> Expanded<()> {
        let result = self.types.text(self.rules.nonterminals[target].value_type).to_string();
        for alternative in alternatives {
            let (variants, written) = match self.alternative(alternative, &result, scope) {
                Err(Stop::Faulty) => continue,
                expanded => expanded?,
            };
            let written: Option<Arc<str>> = written
                .map(|text| format!("{} = {text}", self.rules.nonterminals[target].name).into());
            for mut variant in variants {
                variant.uses.extend(scope.uses.last());
                self.add_production(target, variant, alternative.span, written.clone())?;
            }
        }
        Ok(())
    }

    /// The cases of `alternative`, and its spelling if that is not simply its one case.
    fn alternative(
        &mut self,
        alternative: &'a Alternative,
        result: &str,
        scope: &Scope<'a>,
    ) -> Expanded<(Vec<Variant>, Option<String>)> {
        let mut parts = Vec::with_capacity(alternative.parts.len());
        for part in &alternative.parts {
            parts.push(self.term(&part.term, scope)?);
        }
        let valuation = self.valuation(alternative, &parts, result, scope)?;
        let precedence =
            alternative.precedence.as_ref().map(|atom| self.tokens.precedence(&atom.value));
        let mut variants = Vec::new();
        for (mut variant, operands) in self.cases(&parts, alternative.span, scope)? {
            valuation.apply(&mut variant, &operands);
            variant.precedence = precedence.or(variant.precedence);
            variants.push(variant);
        }
        let is_plain = parts.iter().all(|part| part.is_symbol);
        Ok((variants, (!is_plain).then(|| variant::spell(&parts))))
    }

    fn add_production(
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
        let Variant { symbols, spans, calls, value, precedence, uses } = variant;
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
            value,
        });
        Ok(())
    }

    fn fault<T>(&mut self, error: Diagnostic, scope: &Scope<'_>) -> Expanded<T> {
        self.diagnostics.push_once(scope.locate(error));
        Err(Stop::Faulty)
    }
}

impl Scope<'_> {
    /// Points `error` at the use that began this expansion.
    fn locate(&self, error: Diagnostic) -> Diagnostic {
        match self.uses.first().filter(|&&span| error.labels.iter().all(|label| label.span != span))
        {
            Some(&span) => error.label(span, "in the expansion of this"),
            None => error,
        }
    }

    fn stop(&self, error: Diagnostic) -> Stop {
        Stop::Limit(Box::new(self.locate(error)))
    }
}
