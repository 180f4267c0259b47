//! Infers the types that LALRPOP lets a grammar leave out. Types are text; in that of a macro, a
//! parameter stands for the type of its argument, as it does in `.lr`.

use std::collections::HashMap;

use lrgen::diagnostic::{Diagnostic, Diagnostics};
use lrgen::limits;
use lrgen::source::printable;

use super::ast::{Alternative, Grammar, Rule, Symbol, SymbolKind, Terminal, Type, selected};
use super::names::Names;
use super::rust;

pub const UNIT: &str = "()";

pub struct Types<'a> {
    names: &'a Names<'a>,
    definitions: HashMap<&'a str, &'a Rule>,
    rules: HashMap<&'a str, String>,
    /// Those of an own lexer's tokens whose patterns have a `<…>`.
    payloads: HashMap<&'a Terminal, String>,
    /// That of any other terminal.
    terminal: String,
    location: String,
    /// `<Location, Token, Error>`, the arguments of `lalrpop_util`'s error types.
    pub error_arguments: String,
}

/// Why something has no type so far.
enum Unknown<'a> {
    WaitsFor(&'a str),
    Never,
}

impl<'a> Types<'a> {
    pub fn infer(
        grammar: &'a Grammar,
        names: &'a Names<'a>,
        diagnostics: &mut Diagnostics,
    ) -> Self {
        let mut types = Types::of_terminals(grammar, names);
        // A rule is tried again whenever one that it waits for gets its type.
        let mut waiting = HashMap::<&str, Vec<&Rule>>::new();
        let mut pending: Vec<_> = grammar.rules().collect();
        while let Some(rule) = pending.pop() {
            let name = rule.name.value.as_str();
            if types.rules.contains_key(name) {
                continue;
            }
            for candidate in types.candidates(rule) {
                match candidate {
                    Ok(found) => {
                        types.rules.insert(name, found);
                        pending.extend(waiting.remove(name).into_iter().flatten());
                        break;
                    }
                    Err(Unknown::WaitsFor(other)) => waiting.entry(other).or_default().push(rule),
                    Err(Unknown::Never) => {}
                }
            }
        }
        for rule in grammar.rules() {
            types.check(rule).unwrap_or_else(|error| diagnostics.push(error));
        }
        types
    }

    fn of_terminals(grammar: &'a Grammar, names: &'a Names<'a>) -> Self {
        let (external, tokens) = (grammar.external(), grammar.token_enum());
        let text = |written: Option<&Type>, default: &str| {
            written.map_or(default.into(), |written| written.text.clone())
        };
        let location = match tokens {
            Some(_) => text(external.and_then(|it| it.location.as_ref()), UNIT),
            None => "usize".into(),
        };
        let token_type = tokens.map(|tokens| &tokens.token_type);
        let token = text(token_type, "lalrpop_util::lexer::Token<'input>");
        let error = text(external.and_then(|it| it.error.as_ref()), "&'static str");
        let conversions = tokens.into_iter().flat_map(|tokens| &tokens.conversions.entries);
        let payloads = conversions.filter(|it| !it.pattern.holes.is_empty()).map(|conversion| {
            let parts = conversion.pattern.holes.iter().map(|(_, part)| part.text.clone());
            (&conversion.terminal.value, rust::tuple(&parts.collect::<Vec<_>>()))
        });
        Types {
            names,
            definitions: grammar.definitions(),
            rules: HashMap::new(),
            payloads: payloads.collect(),
            terminal: text(token_type, "&'input str"),
            error_arguments: format!("<{location}, {token}, {error}>"),
            location,
        }
    }

    pub fn location(&self) -> &str {
        &self.location
    }

    /// Whether the pattern of `terminal` has a `<…>`.
    pub fn has_payload(&self, terminal: &Terminal) -> bool {
        self.payloads.contains_key(terminal)
    }

    /// Definitions of one name under different `#[cfg]`s may differ in it.
    pub fn of_rule(&self, rule: &'a Rule) -> String {
        let own =
            (!rule.cfgs.is_empty() || rule.value_type.is_some()).then(|| self.candidates(rule));
        let own = own.into_iter().flatten().find_map(Result::ok);
        own.or_else(|| self.rules.get(rule.name.value.as_str()).cloned()).unwrap_or_default()
    }

    fn check(&self, rule: &'a Rule) -> Result<(), Diagnostic> {
        let (name, span) = (printable(&rule.name.value), rule.name.span);
        let help = format!("write its type in the grammar: `{name}: Type = …`");
        let candidates = self.candidates(rule);
        let mut known = candidates.iter().flatten();
        let Some(first) = known.next() else {
            let message = format!("the type of `{name}` cannot be inferred");
            return Err(Diagnostic::error(span, message).help(help));
        };
        // The types of a macro's alternatives may agree only once it has its arguments.
        let is_concrete = |written: &str| {
            let renamed: Vec<_> =
                rule.parameters.iter().filter_map(|it| self.names.parameter(rule, it)).collect();
            !rust::bare_names(written).iter().any(|word| renamed.iter().any(|it| it == word.text))
        };
        let is_conditional = rule.alternatives.iter().any(|it| it.condition.is_some());
        let differs = |other: &&String| {
            other.replace(' ', "") != first.replace(' ', "")
                && (is_conditional || is_concrete(first) && is_concrete(other))
        };
        match known.find(differs) {
            Some(other) => {
                let message = format!("the alternatives of `{name}` have different types");
                Err(Diagnostic::error(span, message)
                    .here(format!("`{first}` and `{other}`"))
                    .help(help))
            }
            None => Ok(()),
        }
    }

    /// The type that is written, or else that of each alternative.
    fn candidates(&self, rule: &'a Rule) -> Vec<Result<String, Unknown<'a>>> {
        match &rule.value_type {
            Some(written) => vec![self.written(written, rule)],
            None => rule.alternatives.iter().map(|it| self.of_alternative(it, rule)).collect(),
        }
    }

    fn written(&self, written: &'a Type, rule: &Rule) -> Result<String, Unknown<'a>> {
        let holes = written.holes.iter().map(|(_, symbol)| self.of_symbol(symbol, rule));
        let text = written.filled(holes.collect::<Result<Vec<_>, _>>()?);
        Ok(rust::substituted(&text, |name| self.names.parameter(rule, name)))
    }

    fn of_alternative(&self, it: &'a Alternative, rule: &Rule) -> Result<String, Unknown<'a>> {
        if it.action.is_some() { Err(Unknown::Never) } else { self.of_row(&it.symbols, rule) }
    }

    fn of_row(&self, row: &'a [Symbol], rule: &Rule) -> Result<String, Unknown<'a>> {
        let parts = selected(row).into_iter().map(|index| self.of_symbol(&row[index], rule));
        bounded(rust::tuple(&parts.collect::<Result<Vec<_>, _>>()?))
    }

    /// Whether a `Vec` of the values of `item` is exactly the type of `rule`.
    pub fn is_list_of(&self, rule: &'a Rule, item: &'a Symbol) -> bool {
        self.of_symbol(item, rule).is_ok_and(|item| self.of_rule(rule) == format!("Vec<{item}>"))
    }

    fn of_symbol(&self, symbol: &'a Symbol, rule: &Rule) -> Result<String, Unknown<'a>> {
        Ok(match &symbol.kind {
            SymbolKind::Terminal(it) => self.payloads.get(it).unwrap_or(&self.terminal).clone(),
            SymbolKind::Parameter(name) => self.names.parameter(rule, name).unwrap_or_default(),
            SymbolKind::Rule(name, arguments) => self.of_instance(name, arguments, rule)?,
            SymbolKind::Group(row) => self.of_row(row, rule)?,
            SymbolKind::Repeat(item, '?') => format!("Option<{}>", self.of_symbol(item, rule)?),
            SymbolKind::Repeat(..) | SymbolKind::Separated(..) => {
                format!("Vec<{}>", self.of_symbol(&symbol.children()[0], rule)?)
            }
            SymbolKind::Start | SymbolKind::End => self.location.clone(),
            SymbolKind::Error => format!("lalrpop_util::ErrorRecovery{}", self.error_arguments),
        })
    }

    fn of_instance(
        &self,
        name: &'a str,
        arguments: &'a [Symbol],
        user: &Rule,
    ) -> Result<String, Unknown<'a>> {
        let general = self.rules.get(name).ok_or(Unknown::WaitsFor(name))?;
        let (definition, words) = (self.definitions[name], rust::bare_names(general));
        let mut given = HashMap::new();
        for (parameter, argument) in definition.parameters.iter().zip(arguments) {
            let parameter = self.names.parameter(definition, parameter).unwrap_or_default();
            if words.iter().any(|word| word.text == parameter) {
                given.insert(parameter, self.of_symbol(argument, user)?);
            }
        }
        bounded(rust::substituted(general, |word| given.get(word).cloned()))
    }
}

/// Each of `B = A A; C = B B; …` doubles the type.
fn bounded<'a>(text: String) -> Result<String, Unknown<'a>> {
    if text.len() > limits::TEXT_BYTES { Err(Unknown::Never) } else { Ok(text) }
}
