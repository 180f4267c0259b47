//! Expands symbols, options, groups and the uses of inlined and parameterised rules.

use std::rc::Rc;

use super::variant::{Expansion, Variant, spell};
use super::{Expanded, Expander, Scope, Stop};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Nonterminal, Symbol, Value};
use crate::limits;
use crate::read::ast::{Atom, Spanned, Term};
use crate::resolve::rules::type_text;
use crate::resolve::types::{self, UNIT, familiar};
use crate::source::Span;

impl<'a> Expander<'a, '_> {
    pub(super) fn term(
        &mut self,
        term: &'a Spanned<Term>,
        scope: &Scope<'a>,
    ) -> Expanded<Rc<Expansion>> {
        let span = term.span;
        let expansion = match &term.value {
            Term::Atom(atom) => {
                let expansion = self.atom(atom, span, scope)?;
                if !expansion.is_symbol {
                    self.spend(expansion.size(), span, scope)?;
                }
                return Ok(expansion);
            }
            Term::Instance(name, arguments) => {
                let arguments = self.terms(arguments, scope)?;
                self.template(&name.value, arguments, span, scope)?
            }
            Term::Optional(inner) => optional(&*self.term(inner, scope)?),
            Term::List { item, separator, may_be_empty } => {
                let item = self.term(item, scope)?;
                let separator =
                    separator.as_ref().map(|separator| self.term(separator, scope)).transpose()?;
                self.list(item, separator, *may_be_empty, span, scope)?
            }
            Term::Group(choices) => self.group(choices, span, scope)?,
        };
        check_length(&expansion.name, span, scope)?;
        check_length(expansion.value_type.as_deref().unwrap_or(UNIT), span, scope)?;
        self.spend(expansion.size(), span, scope)?;
        Ok(Rc::new(expansion))
    }

    fn terms(
        &mut self,
        terms: &'a [Spanned<Term>],
        scope: &Scope<'a>,
    ) -> Expanded<Vec<Rc<Expansion>>> {
        terms.iter().map(|term| self.term(term, scope)).collect()
    }

    fn atom(&mut self, atom: &'a Atom, span: Span, scope: &Scope<'a>) -> Expanded<Rc<Expansion>> {
        if let Atom::Name(name) = atom {
            if let Some((_, argument)) =
                scope.arguments.iter().find(|(parameter, _)| parameter == name)
            {
                return Ok(Rc::new(Expansion { is_literal: false, ..Expansion::clone(argument) }));
            }
            if let Some(definition) = self.rules.definitions.get(name.as_str()) {
                let Some(rule) = definition.nonterminal else {
                    return self.template(name, Vec::new(), span, scope).map(Rc::new);
                };
                let value_type = self.types.text(self.rules.nonterminals[rule].value_type);
                return Ok(Rc::new(Expansion::of_symbol(
                    Symbol::Nonterminal(rule),
                    name.clone(),
                    value_type,
                    span,
                )));
            }
        }
        let id = self.tokens.find(atom).ok_or(Stop::Faulty)?;
        let terminal = &self.tokens.terminals[id];
        let is_literal = terminal.value_type.is_none()
            || self.tokens.error_terminal == Some(id)
            || terminal.literal.is_some() && !self.tokens.is_external;
        let expansion = Expansion::of_symbol(
            Symbol::Terminal(id),
            terminal.name.clone(),
            self.types.text(terminal.value_type),
            span,
        );
        Ok(Rc::new(Expansion { is_literal, is_punctuation: is_literal, ..expansion }))
    }

    /// A use of a rule that is inlined, or has parameters, or both.
    fn template(
        &mut self,
        name: &'a str,
        arguments: Vec<Rc<Expansion>>,
        span: Span,
        scope: &Scope<'a>,
    ) -> Expanded<Expansion> {
        let definition = self.rules.definitions.get_mut(name).ok_or(Stop::Faulty)?;
        definition.is_expanded = true;
        let first = definition.rules[0];
        if first.parameters.len() != arguments.len() {
            return Err(Stop::Faulty);
        }
        let spelled: Vec<_> = arguments.iter().map(|argument| argument.name.as_str()).collect();
        let instance = if spelled.is_empty() {
            name.into()
        } else {
            format!("{name}<{}>", spelled.join(", "))
        };
        if !self.known.contains_key(&instance) {
            check_length(&instance, span, scope)?;
            if scope.uses.len() >= limits::NESTING {
                return Err(scope.stop(endless(span, limits::NESTING, "levels of expansion")));
            }
            let parameters = first.parameters.iter().map(|parameter| parameter.value.as_str());
            let inner = Scope {
                arguments: parameters.zip(arguments).collect::<Vec<_>>(),
                uses: [&scope.uses[..], &[span]].concat(),
            };
            let value_type = self.substituted(type_text(first), &inner)?;
            check_length(&value_type, span, scope)?;
            let expansion = if first.is_inline {
                Expansion::new(
                    instance.clone(),
                    Ok(value_type.clone()),
                    self.inlined(name, &value_type, &inner)?,
                )
            } else {
                let type_span = first.value_type.as_ref().map_or(span, |written| written.span);
                let rule = self.rules.nonterminals.push(Nonterminal {
                    name: instance.clone(),
                    span: first.name.span,
                    productions: Vec::new(),
                    value_type: self.types.intern(&value_type, type_span),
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

    fn inlined(
        &mut self,
        name: &'a str,
        result: &str,
        scope: &Scope<'a>,
    ) -> Expanded<Vec<Variant>> {
        let rules = self.rules.definitions[name].rules.clone();
        if self.inlining.contains(&name) {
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
                Err(Stop::Faulty) => {}
                expanded => variants.extend(expanded?.0),
            }
        }
        self.inlining.pop();
        Ok(variants)
    }

    /// The type `text`, with each parameter replaced by the type of its argument.
    fn substituted(&mut self, text: &str, scope: &Scope<'a>) -> Expanded<String> {
        let (mut result, mut copied) = (String::new(), 0);
        for (offset, word) in types::words(text) {
            if let Some((_, argument)) =
                scope.arguments.iter().find(|(parameter, _)| *parameter == word)
            {
                result += &text[copied..offset];
                copied = offset + word.len();
                result += &types::in_place_of_name(
                    &self.type_of(argument, scope)?,
                    text[copied..].starts_with("::"),
                );
                check_length(&result, scope.uses[scope.uses.len() - 1], scope)?;
            }
        }
        Ok(result + &text[copied..])
    }

    fn group(
        &mut self,
        choices: &'a [Vec<Spanned<Term>>],
        span: Span,
        scope: &Scope<'a>,
    ) -> Expanded<Expansion> {
        let mut group = Expansion {
            is_punctuation: true,
            ..Expansion::new(String::new(), Ok(UNIT.into()), Vec::new())
        };
        let mut names = Vec::new();
        for terms in choices {
            let parts = self.terms(terms, scope)?;
            let kept: Vec<_> = (0..parts.len())
                .filter(|&position| parts.len() == 1 || !parts[position].is_literal)
                .collect();
            let types = kept
                .iter()
                .map(|&position| parts[position].value_type.clone())
                .collect::<Result<Vec<_>, _>>();
            let value_type = types.map(|types| {
                if let [only] = &types[..] {
                    only.clone()
                } else {
                    format!("({})", types.join(", "))
                }
            });
            group.value_type = match (group.value_type, value_type) {
                (_, this) if names.is_empty() => this,
                (Ok(first), Ok(this)) if familiar(&first) != familiar(&this) => {
                    Err(Rc::new(mismatch(span, &first, &this)))
                }
                (first, this) => this.and(first),
            };
            for (variant, operands) in self.cases(&parts, span, scope)? {
                let mut values: Vec<_> =
                    kept.iter().map(|&position| operands[position].0.clone()).collect();
                let value = if values.len() > 1 {
                    Value::Tuple(values)
                } else {
                    values.pop().unwrap_or(Value::Unit)
                };
                group.variants.push(Variant { value, ..variant });
            }
            group.lists.extend(kept.iter().flat_map(|&position| &parts[position].lists));
            group.is_punctuation &= parts.iter().all(|part| part.is_punctuation);
            names.push(spell(&parts));
        }
        Ok(Expansion { name: format!("({})", names.join(" | ")), ..group })
    }
}

fn optional(inner: &Expansion) -> Expansion {
    let present = inner
        .variants
        .iter()
        .cloned()
        .map(|variant| Variant { value: Value::Some(Box::new(variant.value)), ..variant });
    let variants: Vec<_> = [Variant::empty(Value::None)].into_iter().chain(present).collect();
    let value_type = inner.value_type.clone().map(|inner| types::option_of(&inner));
    Expansion {
        lists: inner.lists.clone(),
        is_punctuation: inner.is_punctuation,
        ..Expansion::new(format!("{}?", inner.name), value_type, variants)
    }
}

fn mismatch(span: Span, first: &str, other: &str) -> Diagnostic {
    Diagnostic::error(span, "the value of this group is used, but its choices have different types")
        .here(format!("`{}` and `{}`", familiar(first), familiar(other)))
        .help("make it an `%inline` rule, with a type and an action for each choice")
}

fn check_length(text: &str, span: Span, scope: &Scope<'_>) -> Expanded<()> {
    if text.len() > limits::TEXT_BYTES {
        return Err(scope.stop(endless(
            span,
            limits::TEXT_BYTES,
            "bytes in the name or the type of an expanded symbol",
        )));
    }
    Ok(())
}

pub(super) fn endless(span: Span, limit: usize, unit: &str) -> Diagnostic {
    Diagnostic::limit(span, "this expansion is too large, or never ends", limit, unit)
        .help("a parameterised rule that uses itself must pass its parameters on unchanged")
}
