//! Tells rules, terminals and parameters apart, and reports what LALRPOP itself would refuse.

use std::collections::{HashMap, HashSet};

use indexmap::{IndexMap, IndexSet};
use lrgen::diagnostic::{Diagnostic, Diagnostics, closest, counted};
use lrgen::source::{Span, printable};

use super::ast::{
    Alternative, Binding, Grammar, ItemKind, MatchKind, Rule, Symbol, SymbolKind, Terminal,
    selected,
};

/// Conditions times arguments of macros, since each condition may follow every argument.
const CONDITION_STEPS: usize = 2_000_000;

pub fn resolve(grammar: &mut Grammar, diagnostics: &mut Diagnostics) {
    check_definitions(grammar, diagnostics);
    check_size(grammar, diagnostics);
    let arities = grammar.rules().map(|rule| (rule.name.value.clone(), rule.parameters.len()));
    let (arities, terminals) = (arities.collect(), declared_names(grammar));
    let mut resolver = Resolver { arities, terminals, diagnostics };
    for rule in grammar.rules_mut() {
        for (_, symbol) in rule.value_type.iter_mut().flat_map(|written| &mut written.holes) {
            resolver.symbol(symbol, &rule.parameters);
        }
        for alternative in &mut rule.alternatives {
            for symbol in &mut alternative.symbols {
                resolver.symbol(symbol, &rule.parameters);
            }
            if let Err(error) = check_alternative(alternative, &rule.parameters) {
                resolver.diagnostics.push(error);
            }
        }
    }
}

/// The terminals that `extern` or `match` gives a name without quotes.
pub fn declared_names(grammar: &Grammar) -> IndexSet<String> {
    let conversions = grammar.token_enum().into_iter().flat_map(|it| &it.conversions.entries);
    let entries = grammar.match_blocks().into_iter().flatten().flat_map(|block| &block.entries);
    let matched = entries.filter_map(|entry| match &entry.kind {
        MatchKind::Token { name, .. } => Some(name),
        _ => None,
    });
    let terminals = conversions.map(|conversion| &conversion.terminal.value).chain(matched);
    let names = terminals.filter_map(|terminal| match terminal {
        Terminal::Name(name) => Some(name.clone()),
        _ => None,
    });
    names.collect()
}

fn check_definitions(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let terminals = declared_names(grammar);
    let mut defined = HashMap::<&str, &Rule>::new();
    for rule in grammar.rules() {
        let (name, span) = (printable(&rule.name.value), rule.name.span);
        let first = defined.insert(&rule.name.value, rule).filter(|first| {
            first.cfgs.is_empty() && rule.cfgs.is_empty()
                || first.parameters.len() != rule.parameters.len()
        });
        if let Some(first) = first {
            let error = Diagnostic::error(span, format!("`{name}` is defined twice"));
            diagnostics.push(error.label(first.name.span, "first defined here"));
        } else if terminals.contains(&rule.name.value) {
            diagnostics.push(Diagnostic::error(span, format!("`{name}` is a terminal already")));
        } else if rule.alternatives.is_empty() {
            let error = Diagnostic::error(span, format!("`{name}` has no alternatives"));
            diagnostics.push(error.help("remove it, and the alternatives that use it"));
        }
    }
    for item in &grammar.items {
        match item.kind {
            ItemKind::Match(_) if grammar.token_enum().is_some() => {
                let message = "a grammar with an `enum` in `extern` has no `match`";
                diagnostics.push(Diagnostic::error(item.span.part(0..5), message));
            }
            ItemKind::Header(_) if grammar.rules().all(|rule| rule.visibility.is_none()) => {
                let error = Diagnostic::error(item.span, "this grammar has no `pub` rule");
                diagnostics.push(error.help("put `pub` before the rule that a parse starts from"));
            }
            _ => {}
        }
    }
}

fn check_size(grammar: &Grammar, diagnostics: &mut Diagnostics) {
    let uses = grammar.rules().flat_map(Rule::all_symbols);
    let uses = uses.filter(|symbol| matches!(symbol.kind, SymbolKind::Rule(..)));
    let arguments: usize = uses.map(|symbol| symbol.children().len()).sum();
    let mut conditions = grammar.alternatives().flat_map(|alternative| &alternative.condition);
    if let Some(condition) = conditions.nth(CONDITION_STEPS / arguments.max(1)) {
        let (message, unit) = ("there are too many conditions", "conditions times arguments");
        diagnostics.push(Diagnostic::limit(condition.span, message, CONDITION_STEPS, unit));
    }
}

struct Resolver<'a> {
    /// How many parameters each rule has.
    arities: IndexMap<String, usize>,
    terminals: IndexSet<String>,
    diagnostics: &'a mut Diagnostics,
}

impl Resolver<'_> {
    fn symbol(&mut self, symbol: &mut Symbol, parameters: &[String]) {
        for child in symbol.children_mut() {
            if child.binding.is_named() {
                let message = "only the outermost symbols of an alternative can have names";
                self.diagnostics.push(Diagnostic::error(child.span, message));
            }
            self.symbol(child, parameters);
        }
        let SymbolKind::Rule(name, arguments) = &symbol.kind else { return };
        let (name, given) = (name.clone(), arguments.len());
        let mut wanted = 0;
        if parameters.contains(&name) {
            symbol.kind = SymbolKind::Parameter(name.clone());
        } else if let Some(&arity) = self.arities.get(&name) {
            wanted = arity;
        } else if self.terminals.contains(&name) {
            symbol.kind = SymbolKind::Terminal(Terminal::Name(name.clone()));
        } else {
            return self.undefined(&name, symbol.span);
        }
        if given != wanted {
            let message =
                format!("`{name}` takes {}, but is given {given}", counted(wanted, "argument"));
            self.diagnostics.push(Diagnostic::error(symbol.span, message));
        }
    }

    fn undefined(&mut self, name: &str, span: Span) {
        if self.diagnostics.is_full() {
            return;
        }
        let message = format!("there is no rule or terminal named `{}`", printable(name));
        let mut error = Diagnostic::error(span, message);
        let mut known = self.arities.keys().chain(&self.terminals).map(String::as_str);
        if let Some(meant) = closest(name, &mut known) {
            error = error.help(format!("did you mean `{}`?", printable(meant)));
        }
        self.diagnostics.push(error);
    }
}

fn check_alternative(alternative: &Alternative, parameters: &[String]) -> Result<(), Diagnostic> {
    if let Some(condition) = &alternative.condition
        && !parameters.contains(&condition.parameter)
    {
        let message = format!("`{}` is not a parameter of this rule", condition.parameter);
        return Err(Diagnostic::error(condition.span, message));
    }
    let symbols = &alternative.symbols;
    if symbols.iter().any(|symbol| symbol.binding.is_named()) {
        let mut names = HashSet::new();
        for symbol in symbols {
            let message = match &symbol.binding {
                Binding::Chosen => "this needs a name, since other symbols have one".into(),
                Binding::Name { name, .. } if !names.insert(name) => {
                    format!("the name `{name}` is used twice")
                }
                _ => continue,
            };
            return Err(Diagnostic::error(symbol.span, message));
        }
    } else if let Some(action) = &alternative.action {
        let (holes, values) = (action.code.matches("<>").count(), selected(symbols).len());
        if holes > 1 && holes != values {
            let message = format!("this has {holes} `<>` for {}", counted(values, "symbol"));
            return Err(Diagnostic::error(action.span, message).help("give the symbols names"));
        }
    }
    Ok(())
}
