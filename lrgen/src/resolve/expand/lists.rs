//! Lists, as left-recursive nonterminals: `X ++ ","` is `L`, where `L = X | L "," X`.
//!
//! A list whose value nobody uses builds no `Vec`.

use std::rc::Rc;
use std::sync::Arc;

use indexmap::IndexMap;

use super::context::Context;
use super::scope::{Expanded, Scope};
use super::variant::{Expansion, Variant};
use crate::diagnostic::Diagnostic;
use crate::grammar::{Nonterminal, NonterminalId, Symbol, Value};
use crate::resolve::types;
use crate::source::Span;

#[derive(Default)]
pub struct Lists {
    by_name: IndexMap<String, NonterminalId>,
    all: IndexMap<NonterminalId, List>,
}

struct List {
    /// The list itself, as a symbol.
    whole: Rc<Expansion>,
    item: Rc<Expansion>,
    separator: Option<Rc<Expansion>>,
    /// As it is first written, with `*` or `+`.
    written: Arc<str>,
    first_use: Option<Span>,
    is_value_used: bool,
}

impl Lists {
    /// Notes that the values of `lists` are used.
    pub fn mark_used(&mut self, lists: &[NonterminalId]) {
        let mut pending = lists.to_vec();
        while let Some(list) = pending.pop() {
            let list = self.all.get_mut(&list).expect("each list has been noted");
            if !std::mem::replace(&mut list.is_value_used, true) {
                pending.extend_from_slice(&list.item.lists);
            }
        }
    }

    /// The list of `item`. Its nonterminal is made at its first use, and its productions later.
    pub fn list(
        &mut self,
        context: &mut Context<'_, '_>,
        item: Rc<Expansion>,
        separator: Option<Rc<Expansion>>,
        may_be_empty: bool,
        span: Span,
        scope: &Scope<'_>,
    ) -> Expanded<Expansion> {
        let can_be_empty =
            |part: &Expansion| part.variants.iter().any(|variant| variant.symbols.is_empty());
        if can_be_empty(&item) && separator.as_deref().is_none_or(can_be_empty) {
            let error = Diagnostic::error(span, "this repeats something that can be empty")
                .note("the parser could not tell how many items there are")
                .help("make the item match at least one token");
            return context.report(error, scope);
        }
        let spelled = |operator: &str| match &separator {
            Some(separator) => format!("({} {operator}{operator} {})", item.name, separator.name),
            None => format!("{}{operator}", item.name),
        };
        let (name, written) = (spelled("+"), spelled(if may_be_empty { "*" } else { "+" }));
        if item.variants.is_empty() {
            // Conditions have left no item, so there is only the empty list.
            let variants = Vec::from_iter(may_be_empty.then(|| Variant::empty(Value::EmptyList)));
            let value_type = item.value_type.clone().map(|item| types::list_of(&item));
            return Ok(Expansion::new(written, value_type, variants));
        }
        let rule = *self.by_name.entry(name.clone()).or_insert_with(|| {
            context.rules.nonterminals.push(Nonterminal {
                name: name.clone(),
                span,
                productions: Vec::new(),
                value_type: None,
                rule: None,
                display: None,
            })
        });
        let mut list = Expansion {
            value_type: item.value_type.clone().map(|item| types::list_of(&item)),
            lists: vec![rule],
            is_punctuation: item.is_punctuation,
            ..Expansion::of_symbol(Symbol::Nonterminal(rule), name, "", span)
        };
        self.all.entry(rule).or_insert_with(|| List {
            whole: Rc::new(list.clone()),
            item,
            separator,
            written: written.as_str().into(),
            first_use: scope.uses.last().copied(),
            is_value_used: false,
        });
        if may_be_empty {
            list.variants.insert(0, Variant::empty(Value::EmptyList));
            context.note_inlined(&written, []);
        }
        Ok(Expansion { name: written, is_symbol: !may_be_empty, ..list })
    }

    /// Adds the productions, once it is known which lists have a value that is used.
    pub fn define(self, context: &mut Context<'_, '_>) -> Expanded<()> {
        for (rule, list) in self.all {
            let span = context.rules.nonterminals[rule].span;
            if let (true, Ok(value_type)) = (list.is_value_used, &list.whole.value_type) {
                context.rules.nonterminals[rule].value_type =
                    context.types.intern(value_type, span);
            }
            let longer: Vec<_> = [Some(list.whole), list.separator, Some(Rc::clone(&list.item))]
                .into_iter()
                .flatten()
                .collect();
            for (parts, with_item) in
                [(vec![list.item], Value::NewList as fn(_) -> _), (longer, Value::LongerList)]
            {
                for (mut variant, mut operands) in
                    context.combinations(&parts, span, &Scope::default())?
                {
                    let item = operands.pop().filter(|_| list.is_value_used);
                    variant.value = item.map_or(Value::Unit, |(item, _)| with_item(Box::new(item)));
                    variant.uses.extend(list.first_use);
                    context.add_production(rule, variant, span, Some(Arc::clone(&list.written)))?;
                }
            }
        }
        Ok(())
    }
}
