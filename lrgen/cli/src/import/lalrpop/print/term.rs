//! Prints symbols, so that each has the value that it has in LALRPOP.

use lrgen::diagnostic::Diagnostic;

use super::printer::{Printer, Shape};
use crate::import::lalrpop::ast::{Rule, Symbol, SymbolKind, Terminal, selected};
use crate::import::lalrpop::rust;

impl<'a> Printer<'a> {
    /// The symbol at `index` of `row`, which is in `rule`.
    pub fn term_in(&mut self, row: &'a [Symbol], index: usize, rule: &Rule) -> String {
        // A position beside a part that matches nothing depends on the order of inlining. Both tools
        // sort by spelling, so such a part must not come to begin with a name.
        let mut neighbours = [index.wrapping_sub(1), index + 1].into_iter().map(|it| row.get(it));
        let is_exposed = neighbours.any(|it| it.map_or(rule.is_inline, |it| self.may_vanish(it)));
        let keeps_order = self.has_positions && is_exposed && self.may_vanish(&row[index]);
        let text = self.term(&row[index], rule);
        let had_mark = row[index].to_string().starts_with(['(', '"']);
        if keeps_order && had_mark && !text.starts_with(['(', '"']) {
            self.noted(&row[index], format!("({text})"))
        } else {
            text
        }
    }

    /// Whether `symbol` may be inlined as no symbol at all, or as one with a position at its edge.
    fn may_vanish(&self, symbol: &Symbol) -> bool {
        match &symbol.kind {
            SymbolKind::Terminal(_) | SymbolKind::Error => false,
            SymbolKind::Repeat(_, mark) | SymbolKind::Separated(_, mark) => *mark != '+',
            SymbolKind::Rule(name, _) => self.of.definitions[name.as_str()].is_inline,
            SymbolKind::Group(row) => row.iter().all(|symbol| self.may_vanish(symbol)),
            SymbolKind::Parameter(_) | SymbolKind::Start | SymbolKind::End => true,
        }
    }

    /// Remembers that `symbol` has become `text`, and gives that back.
    fn noted(&mut self, symbol: &Symbol, text: String) -> String {
        if self.has_positions {
            self.printed.insert(symbol.span, text.clone());
        }
        text
    }

    fn term(&mut self, symbol: &'a Symbol, rule: &Rule) -> String {
        let text = match &symbol.kind {
            SymbolKind::Terminal(terminal) => self.of.tokens.spelling(terminal),
            SymbolKind::Parameter(name) => self.of.names.parameter(rule, name).unwrap_or_default(),
            SymbolKind::Rule(name, arguments) => {
                let arguments = arguments.iter().enumerate();
                let terms =
                    arguments.map(|(position, it)| self.argument(it, (name, position), rule));
                let terms: Vec<_> = terms.collect();
                instance(self.of.names.rule(name), &terms)
            }
            SymbolKind::Group(row) => self.group(symbol, row, rule),
            SymbolKind::Repeat(item, mark) => {
                let is_nested = matches!(item.kind, SymbolKind::Repeat(..));
                let item = self.term(item, rule);
                if is_nested { format!("({item}){mark}") } else { format!("{item}{mark}") }
            }
            SymbolKind::Separated(parts, mark) => {
                let [item, separator] = parts.each_ref().map(|part| self.term(part, rule));
                format!("{item} {mark}{mark} {separator}")
            }
            SymbolKind::Start => "@L".into(),
            SymbolKind::End => "@R".into(),
            SymbolKind::Error => self.recovery.clone(),
        };
        self.noted(symbol, text)
    }

    fn argument(&mut self, argument: &'a Symbol, slot: (&'a str, usize), rule: &Rule) -> String {
        if matches!(&argument.kind, SymbolKind::Group(row) if row.is_empty()) {
            return self.noted(argument, "(%empty)".into());
        }
        let text = self.term(argument, rule);
        let SymbolKind::Terminal(literal @ Terminal::Literal(_)) = &argument.kind else {
            return text;
        };
        if !self.of.macros.is_parsed(slot) {
            return literal.to_string();
        } else if self.of.macros.is_compared(slot) && text != literal.to_string() {
            let message = "this argument is both a text for a condition and a renamed terminal";
            let help = "give the macro a parameter for each";
            self.diagnostics.push(Diagnostic::error(argument.span, message).help(help));
        }
        text
    }

    fn group(&mut self, group: &Symbol, row: &'a [Symbol], rule: &Rule) -> String {
        let terms: Vec<_> = (0..row.len()).map(|index| self.term_in(row, index, rule)).collect();
        let kept = (0..row.len()).filter(|&index| row.len() == 1 || !self.is_literal(&row[index]));
        if !row.is_empty() && (kept.eq(selected(row)) || !self.of.demand.has_group(group)) {
            return format!("({})", terms.join(" "));
        }
        let helper = self.helpers.entry((row.len(), selected(row)));
        let name = helper.or_insert_with_key(|shape| self.taken.claim(&helper_name(shape)));
        instance(name, &terms)
    }

    /// Whether lrgen leaves it out of the value of a row.
    pub fn is_literal(&self, symbol: &Symbol) -> bool {
        let SymbolKind::Terminal(terminal) = &symbol.kind else { return false };
        match self.of.grammar.token_enum() {
            Some(_) => !self.has_value(terminal),
            None => self.of.tokens.is_literal(terminal),
        }
    }

    /// Whether a token of the user's lexer is declared with a type.
    pub fn has_value(&self, terminal: &Terminal) -> bool {
        self.of.types.has_payload(terminal) || self.of.demand.has_terminal(terminal)
    }

    /// `%inline First<A, B>: A = a:A B { a };` and its kin.
    pub fn helper_rules(&mut self) {
        if !self.helpers.is_empty() {
            self.out.blank();
            self.out.line("// Rows of symbols, with the values that their names say.");
        }
        for ((length, kept), name) in &self.helpers {
            let parameter = |index: usize| match u8::try_from(index) {
                Ok(offset @ ..26) => char::from(b'A' + offset).to_string(),
                _ => format!("T{}", index + 1),
            };
            let label = |index: usize| parameter(index).to_lowercase();
            let head = instance(name, &(0..*length).map(parameter).collect::<Vec<_>>());
            let terms = (0..*length).map(|index| match kept.contains(&index) {
                true => format!("{}:{}", label(index), parameter(index)),
                false => parameter(index),
            });
            let terms = terms.collect::<Vec<_>>().join(" ");
            let types: Vec<_> = kept.iter().copied().map(parameter).collect();
            let labels: Vec<_> = kept.iter().copied().map(label).collect();
            let (result, value) = (rust::tuple(&types), rust::tuple(&labels));
            self.out.line(&match length {
                0 => format!("%inline {head} = %empty;"),
                _ => format!("%inline {head}: {result} = {terms} {{ {value} }};"),
            });
        }
    }
}

/// `Name<A, B>`, or just `Name`.
pub fn instance(name: &str, arguments: &[String]) -> String {
    if arguments.is_empty() { name.into() } else { format!("{name}<{}>", arguments.join(", ")) }
}

fn helper_name((length, kept): &Shape) -> String {
    const ORDINALS: [&str; 6] = ["First", "Second", "Third", "Fourth", "Fifth", "Sixth"];
    let ordinal =
        |&index: &usize| ORDINALS.get(index).map_or(format!("Part{}", index + 1), |&it| it.into());
    let parts = kept.iter().take(ORDINALS.len()).map(ordinal).collect::<Vec<_>>().join("And");
    match (length, kept.len()) {
        (0, _) => "Nothing".into(),
        (2, 2) => "Both".into(),
        (2, _) => parts,
        _ if *length == kept.len() => format!("AllOf{length}"),
        _ => format!("{parts}Of{length}"),
    }
}
