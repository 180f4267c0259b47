//! Warns where an `@L` or an `@R` will not be the position that it is in LALRPOP.
//!
//! Without an `X`, the `@L` of `A @L X? B` is the start of `B` if `X?` is inlined before `@L`, and
//! else the end of `A`. Both tools inline by spelling, each term after those inside it. But the
//! import changes spellings, as when a group loses its `<…>`, so both orders are worked out here.

use std::collections::{BTreeMap, HashMap, HashSet};

use indexmap::IndexSet;
use lrgen::diagnostic::{Diagnostic, Diagnostics};
use lrgen::source::Span;

use super::ast::{Grammar, Rule, Symbol, SymbolKind};

/// Bounds the work on macros that never end, which lrgen refuses later.
const MOST_DEPTH: usize = 64;
const MOST_BYTES: usize = 1 << 26;

/// A symbol with the arguments of its macro filled in.
#[derive(Clone, Default)]
struct Term {
    /// As LALRPOP spells it, and as the `.lr` file does.
    spellings: [String; 2],
    is_inlined: bool,
    /// Whether it may be inlined as no symbol at all.
    may_vanish: bool,
}

type Arguments<'a> = HashMap<&'a str, Term>;

/// A position, and a neighbour that it looks at and that may vanish.
struct Site {
    position: (Term, Span),
    neighbour: (Term, Span),
}

struct Walk<'a> {
    definitions: HashMap<&'a str, &'a Rule>,
    printed: &'a HashMap<Span, String>,
    /// For each tool, the inlined terms with those directly inside them.
    graphs: [BTreeMap<String, Vec<String>>; 2],
    /// The rules and instances that have been met, each with whether it may vanish.
    seen: HashMap<String, bool>,
    sites: Vec<Site>,
    depth: usize,
    bytes: usize,
}

/// `printed` has the text of each symbol in the `.lr` file.
pub fn warn(grammar: &Grammar, printed: &HashMap<Span, String>, diagnostics: &mut Diagnostics) {
    let (graphs, seen, sites) = Default::default();
    let definitions = grammar.definitions();
    let mut walk = Walk { definitions, printed, graphs, seen, sites, depth: 0, bytes: 0 };
    for rule in grammar.rules().filter(|rule| rule.parameters.is_empty()) {
        walk.rule(rule, &[(); 2].map(|()| rule.name.value.clone()), &Arguments::new());
    }
    let (orders, mut reported) = (walk.graphs.each_ref().map(order), HashSet::new());
    for Site { position, neighbour } in &walk.sites {
        let [theirs, ours] = [0, 1].map(|tool| {
            let turn = |term: &Term| orders[tool].get_index_of(term.spellings[tool].as_str());
            turn(&neighbour.0) < turn(&position.0)
        });
        if theirs != ours && reported.insert(position.1) {
            let message = "this position may move to the other end of the gap between two tokens";
            diagnostics.push(
                Diagnostic::warning(position.1, message)
                    .label(neighbour.1, "if this matches nothing")
                    .note("in LALRPOP that depends on how the grammar's groups are spelled")
                    .help("put `@L` just before a symbol that cannot be absent, and `@R` just after one"),
            );
        }
    }
}

/// By spelling, but each term after those inside it, which are taken from right to left.
fn order(graph: &BTreeMap<String, Vec<String>>) -> IndexSet<&str> {
    let (mut entered, mut order) = (HashSet::new(), IndexSet::new());
    let mut pending: Vec<_> = graph.keys().rev().map(|term| (term, false)).collect();
    while let Some((term, is_finished)) = pending.pop() {
        if is_finished {
            order.insert(term.as_str());
        } else if entered.insert(term) {
            pending.push((term, true));
            pending.extend(graph.get(term).into_iter().flatten().map(|inner| (inner, false)));
        }
    }
    order
}

impl<'a> Walk<'a> {
    /// Visits a rule or an instance once, and tells whether it may vanish.
    fn rule(&mut self, rule: &'a Rule, spellings: &[String; 2], arguments: &Arguments<'a>) -> bool {
        if let Some(&may_vanish) = self.seen.get(&spellings[0]) {
            return may_vanish;
        }
        self.seen.insert(spellings[0].clone(), false);
        let mut may_vanish = false;
        for alternative in &rule.alternatives {
            let row = self.row(&alternative.symbols, rule.is_inline, arguments);
            if rule.is_inline {
                may_vanish |= row.iter().all(|term| term.may_vanish);
                self.note_inlined(spellings, &row);
            }
        }
        self.seen.insert(spellings[0].clone(), may_vanish);
        may_vanish
    }

    /// The edge of a row that is not inlined is no gap: a position has only one way to go there.
    fn row(&mut self, row: &'a [Symbol], is_inlined: bool, arguments: &Arguments<'a>) -> Vec<Term> {
        let terms: Vec<_> = row.iter().map(|symbol| self.term(symbol, arguments)).collect();
        let is_inside = |index: usize| is_inlined || (1..row.len() - 1).contains(&index);
        for (index, symbol) in row.iter().enumerate().filter(|&(index, _)| is_inside(index)) {
            let looked_at: Vec<_> = match symbol.kind {
                SymbolKind::Start => (index + 1..row.len()).take(MOST_DEPTH).collect(),
                SymbolKind::End => (0..index).rev().take(MOST_DEPTH).collect(),
                _ => continue,
            };
            let vanishing = looked_at.into_iter().take_while(|&other| terms[other].may_vanish);
            self.sites.extend(vanishing.filter(|&other| is_inside(other)).map(|other| Site {
                position: (terms[index].clone(), symbol.span),
                neighbour: (terms[other].clone(), row[other].span),
            }));
        }
        terms
    }

    fn term(&mut self, symbol: &'a Symbol, arguments: &Arguments<'a>) -> Term {
        if let SymbolKind::Parameter(name) = &symbol.kind {
            return arguments.get(name.as_str()).cloned().unwrap_or_default();
        }
        if self.depth >= MOST_DEPTH || self.bytes > MOST_BYTES {
            return Term::default();
        }
        let written =
            [symbol.to_string(), self.printed.get(&symbol.span).cloned().unwrap_or_default()];
        let spellings = [0, 1].map(|tool| filled_in(&written[tool], arguments, tool));
        self.bytes += spellings[0].len() + spellings[1].len();
        self.depth += 1;
        let is_group = matches!(symbol.kind, SymbolKind::Group(_));
        let inner = match is_group {
            true => self.row(symbol.children(), true, arguments),
            false => symbol.children().iter().map(|it| self.term(it, arguments)).collect(),
        };
        let (is_inlined, may_vanish, parts) = match &symbol.kind {
            SymbolKind::Rule(name, _) => {
                let rule = self.definitions[name.as_str()];
                let given = rule.parameters.iter().map(String::as_str).zip(inner).collect();
                (rule.is_inline, self.rule(rule, &spellings, &given), Vec::new())
            }
            SymbolKind::Group(_) => (true, inner.iter().all(|term| term.may_vanish), inner),
            SymbolKind::Repeat(_, '?') => (true, true, inner),
            SymbolKind::Repeat(_, '*')
            | SymbolKind::Separated(_, '*')
            | SymbolKind::Start
            | SymbolKind::End => (true, true, Vec::new()),
            _ => (false, false, Vec::new()),
        };
        self.depth -= 1;
        if is_inlined {
            self.note_inlined(&spellings, &parts);
        }
        Term { spellings, is_inlined, may_vanish }
    }

    fn note_inlined(&mut self, spellings: &[String; 2], parts: &[Term]) {
        for (tool, graph) in self.graphs.iter_mut().enumerate() {
            let inner = parts.iter().filter(|part| part.is_inlined);
            let inner = inner.map(|part| part.spellings[tool].clone());
            graph.entry(spellings[tool].clone()).or_default().extend(inner);
        }
    }
}

/// `text` with one tool's spelling of each argument in the place of its parameter.
fn filled_in(text: &str, arguments: &Arguments<'_>, tool: usize) -> String {
    let is_break = |letter: char| !letter.is_alphanumeric() && !matches!(letter, '_' | '"' | '@');
    let mut result = String::new();
    for piece in text.split_inclusive(is_break) {
        let word = piece.trim_end_matches(is_break);
        result += arguments.get(word).map_or(word, |argument| &argument.spellings[tool]);
        result += &piece[word.len()..];
    }
    result
}
