//! Walks over rules, alternatives and terms. These call each other, since a term may be the use of
//! an inlined rule.

use std::rc::Rc;
use std::sync::Arc;

use indexmap::IndexMap;

use super::condition::{exists, has_alternatives};
use super::context::Context;
use super::group::group;
use super::lists::Lists;
use super::scope::{Argument, Expanded, Scope, Stop};
use super::values::value_source;
use super::variant::{Expansion, Variant, optional, position, spell};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Nonterminal, NonterminalId, Symbol, TypeId};
use crate::limits;
use crate::read::ast::{Alternative, Atom, File, Spanned, Term};
use crate::resolve::rules::type_text;
use crate::resolve::types::UNIT;
use crate::source::Span;

pub struct Expander<'a, 'b> {
    context: Context<'a, 'b>,
    lists: Lists,
    /// The instances, such as `Pair<A, B>`, and the inlined rules, by their spelling.
    known: IndexMap<String, Rc<Expansion>>,
    /// Instances whose productions are still to be made.
    pending: Vec<(NonterminalId, &'a str, Scope<'a>)>,
    /// The inlined rules that are being expanded.
    inlining: Vec<&'a str>,
}

impl<'a, 'b> Expander<'a, 'b> {
    pub fn new(context: Context<'a, 'b>) -> Self {
        let (lists, known) = Default::default();
        Expander { context, lists, known, pending: Vec::new(), inlining: Vec::new() }
    }

    pub fn run(mut self, file: &'a File) -> Expanded<()> {
        for rule in &file.rules {
            let definition = &self.context.rules.definitions[rule.name.value.as_str()];
            if let Some(target) = definition.nonterminal.filter(|_| rule.parameters.is_empty()) {
                self.define(target, &rule.alternatives, &Scope::default())?;
            }
        }
        // Newest first, so that instances which make ever more soon reach the limit on depth.
        while let Some((target, name, scope)) = self.pending.pop() {
            for rule in self.context.rules.definitions[name].rules.clone() {
                self.define(target, &rule.alternatives, &scope)?;
            }
        }
        self.lists.define(&mut self.context)?;
        self.context.settle_positions();
        Ok(())
    }

    fn define(
        &mut self,
        target: NonterminalId,
        alternatives: &'a [Alternative],
        scope: &Scope<'a>,
    ) -> Expanded<()> {
        let result =
            self.context.types.text(self.context.rules.nonterminals[target].value_type).to_string();
        for alternative in alternatives {
            let (variants, written) = match self.alternative(alternative, &result, scope) {
                Err(Stop::Reported) => continue,
                expanded => expanded?,
            };
            let written: Option<Arc<str>> = written.map(|text| {
                format!("{} = {text}", self.context.rules.nonterminals[target].name).into()
            });
            for mut variant in variants {
                variant.uses.extend(scope.uses.last());
                self.context.add_production(target, variant, alternative.span, written.clone())?;
            }
        }
        Ok(())
    }

    /// The variants of `alternative`, and how it is written if that is not just a row of symbols.
    fn alternative(
        &mut self,
        alternative: &'a Alternative,
        result: &str,
        scope: &Scope<'a>,
    ) -> Expanded<(Vec<Variant>, Option<String>)> {
        if !exists(&mut self.context, alternative, scope)? {
            return Ok((Vec::new(), None));
        }
        let mut parts = Vec::with_capacity(alternative.parts.len());
        for part in &alternative.parts {
            parts.push(self.term(&part.term, scope)?);
        }
        if let Some(rule) = &scope.inlined {
            self.context.note_inlined(rule, &parts);
        }
        let value_source =
            value_source(&mut self.context, &mut self.lists, alternative, &parts, result, scope)?;
        let precedence =
            alternative.precedence.as_ref().map(|atom| self.context.tokens.precedence(&atom.value));
        let mut variants = Vec::new();
        for (mut variant, operands) in self.context.combinations(&parts, alternative.span, scope)? {
            value_source.apply(&mut variant, &operands);
            variant.precedence = precedence.or(variant.precedence);
            variants.push(variant);
        }
        let is_plain = parts.iter().all(|part| part.is_symbol);
        Ok((variants, (!is_plain).then(|| spell(&parts))))
    }

    fn term(&mut self, term: &'a Spanned<Term>, scope: &Scope<'a>) -> Expanded<Rc<Expansion>> {
        let span = term.span;
        let expansion = match &term.value {
            Term::Atom(atom) => {
                let expansion = self.atom(atom, span, scope)?;
                if !expansion.is_symbol {
                    self.context.count_copied(expansion.size(), span, scope)?;
                }
                return Ok(expansion);
            }
            Term::Instance(name, arguments) => {
                let arguments = arguments.iter().map(|term| self.argument(term, scope));
                let arguments = arguments.collect::<Expanded<_>>()?;
                self.instantiate(&name.value, arguments, span, scope)?
            }
            Term::Position(side) => {
                let location = self.context.semantics.location.as_ref();
                let position = position(*side, location.map_or("usize", |written| &written.text));
                self.context.note_inlined(&position.name, []);
                position
            }
            Term::Optional(inner) => {
                let inner = self.term(inner, scope)?;
                let option = optional(&inner);
                self.context.note_inlined(&option.name, [&inner]);
                option
            }
            Term::List { item, separator, may_be_empty } => {
                let item = self.term(item, scope)?;
                let separator =
                    separator.as_ref().map(|separator| self.term(separator, scope)).transpose()?;
                self.lists.list(&mut self.context, item, separator, *may_be_empty, span, scope)?
            }
            Term::Group(choices) => {
                let choices = choices.iter().map(|terms| self.terms(terms, scope));
                let choices: Vec<_> = choices.collect::<Expanded<_>>()?;
                group(&mut self.context, &choices, span, scope)?
            }
        };
        scope.check_length(&expansion.name, span)?;
        scope.check_length(expansion.value_type.as_deref().unwrap_or(UNIT), span)?;
        self.context.count_copied(expansion.size(), span, scope)?;
        Ok(Rc::new(expansion))
    }

    fn terms(
        &mut self,
        terms: &'a [Spanned<Term>],
        scope: &Scope<'a>,
    ) -> Expanded<Vec<Rc<Expansion>>> {
        terms.iter().map(|term| self.term(term, scope)).collect()
    }

    /// A literal is not declared by being passed on, since it may only be compared.
    fn argument(&mut self, term: &'a Spanned<Term>, scope: &Scope<'a>) -> Expanded<Argument<'a>> {
        let Term::Atom(atom) = &term.value else {
            return Ok(Argument { expansion: self.term(term, scope)?, token: None });
        };
        if let Atom::Name(name) = atom
            && let Some(argument) = scope.given(name)
        {
            return Ok(argument.clone());
        }
        let (tokens, token) = (&self.context.tokens, Spanned { value: atom, span: term.span });
        let is_token = tokens.find(atom).is_some();
        match atom {
            Atom::Literal(_) if !is_token => {
                let value_type =
                    self.context.types.text((!tokens.is_external).then_some(TypeId::TEXT));
                let expansion = Expansion::new(atom.to_string(), Ok(value_type.into()), Vec::new());
                Ok(Argument { expansion: Rc::new(expansion), token: Some(token) })
            }
            _ => Ok(Argument {
                expansion: self.term(term, scope)?,
                token: is_token.then_some(token),
            }),
        }
    }

    fn atom(&mut self, atom: &'a Atom, span: Span, scope: &Scope<'a>) -> Expanded<Rc<Expansion>> {
        if let Atom::Name(name) = atom {
            if let Some(argument) = scope.given(name) {
                let expansion = match &argument.token {
                    Some(token) => self.context.token(token.value, token.span)?,
                    None => Expansion::clone(&argument.expansion),
                };
                return Ok(Rc::new(Expansion { is_literal: false, ..expansion }));
            }
            if let Some(definition) = self.context.rules.definitions.get(name.as_str()) {
                let Some(rule) = definition.nonterminal else {
                    return self.instantiate(name, Vec::new(), span, scope).map(Rc::new);
                };
                let value_type =
                    self.context.types.text(self.context.rules.nonterminals[rule].value_type);
                return Ok(Rc::new(Expansion::of_symbol(
                    Symbol::Nonterminal(rule),
                    name.clone(),
                    value_type,
                    span,
                )));
            }
        }
        self.context.token(atom, span).map(Rc::new)
    }

    /// A use of a rule that is inlined, or has parameters, or both.
    fn instantiate(
        &mut self,
        name: &'a str,
        arguments: Vec<Argument<'a>>,
        span: Span,
        scope: &Scope<'a>,
    ) -> Expanded<Expansion> {
        let definition = self.context.rules.definitions.get_mut(name).ok_or(Stop::Reported)?;
        definition.is_expanded = true;
        let first = definition.rules[0];
        if first.parameters.len() != arguments.len() {
            return Err(Stop::Reported);
        }
        let spelled: Vec<_> =
            arguments.iter().map(|argument| argument.expansion.name.as_str()).collect();
        let instance = if spelled.is_empty() {
            name.into()
        } else {
            format!("{name}<{}>", spelled.join(", "))
        };
        if !self.known.contains_key(&instance) {
            scope.check_length(&instance, span)?;
            if scope.uses.len() >= limits::NESTING {
                return Err(scope.stop_endless(span, limits::NESTING, "levels of expansion"));
            }
            let parameters = first.parameters.iter().map(|parameter| parameter.value.as_str());
            let inner = Scope {
                arguments: parameters.zip(arguments).collect(),
                uses: [&scope.uses[..], &[span]].concat(),
                inlined: first.is_inline.then(|| instance.clone()),
            };
            let value_type = self.context.substituted(type_text(first), &inner)?;
            scope.check_length(&value_type, span)?;
            // An instance with no alternative is inlined, so those that use it do not exist either.
            let expansion = if first.is_inline
                || !has_alternatives(&mut self.context, name, &inner)?
            {
                Expansion::new(
                    instance.clone(),
                    Ok(value_type.clone()),
                    self.inlined(name, &value_type, &inner)?,
                )
            } else {
                let type_span = first.value_type.as_ref().map_or(span, |written| written.span);
                let rule = self.context.rules.nonterminals.push(Nonterminal {
                    name: instance.clone(),
                    span: first.name.span,
                    productions: Vec::new(),
                    value_type: self.context.types.intern(&value_type, type_span),
                    rule: Some(name.into()),
                    display: first.display.clone(),
                });
                self.pending.push((rule, name, inner));
                Expansion::of_symbol(Symbol::Nonterminal(rule), instance.clone(), &value_type, span)
            };
            self.known.insert(instance.clone(), Rc::new(expansion));
        }
        let mut expansion = Expansion::clone(&self.known[&instance]);
        for variant in &mut expansion.variants {
            if expansion.is_symbol {
                variant.spans = vec![span];
            } else {
                variant.uses.insert(0, span);
            }
        }
        Ok(expansion)
    }

    /// The variants of all alternatives of the `%inline` rule `name`, whose type is `result`.
    fn inlined(
        &mut self,
        name: &'a str,
        result: &str,
        scope: &Scope<'a>,
    ) -> Expanded<Vec<Variant>> {
        let rules = self.context.rules.definitions[name].rules.clone();
        if self.inlining.contains(&name) && has_alternatives(&mut self.context, name, scope)? {
            let error = Diagnostic::error(
                scope.uses[scope.uses.len() - 1],
                format!("`{name}` would be inlined into itself without end"),
            )
            .label(rules[0].name.span, "it is `%inline`")
            .help("remove `%inline` from one rule of the cycle");
            return Err(scope.stop(error));
        }
        self.inlining.push(name);
        let mut variants = Vec::new();
        for alternative in rules.iter().flat_map(|rule| &rule.alternatives) {
            match self.alternative(alternative, result, scope) {
                Err(Stop::Reported) => {}
                expanded => variants.extend(expanded?.0),
            }
        }
        self.inlining.pop();
        Ok(variants)
    }
}
