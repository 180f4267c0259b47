//! Looks up the symbols of a yacc file, and makes a rule of each mid-rule action.

use std::collections::{HashMap, HashSet};

use lrgen::diagnostic::{Diagnostic, Diagnostics, closest};
use lrgen::limits;
use lrgen::read::ast::Spanned;
use lrgen::source::Span;
use lrgen_tables::collections::index::IdVec;

use super::grammar::{Grammar, Part, Production, Role, Symbol, SymbolId};
use super::tree::{Alternative, Mention, TokenDeclaration, Tree, Written};

/// There is a grammar only if the run has no errors.
pub fn resolve(tree: Tree, diagnostics: &mut Diagnostics) -> Option<Grammar> {
    let mut resolver = Resolver {
        symbols: IdVec::default(),
        ids: HashMap::new(),
        productions: Vec::new(),
        mid_rules: 0,
        reported_names: tree.unread_names,
        diagnostics,
    };
    // An alias holds throughout the file, also on the precedence lines above its declaration.
    tree.tokens.iter().for_each(|token| resolver.declare_alias(token));
    tree.tokens.iter().for_each(|token| _ = resolver.declare_token(token));
    if let Some(token) = resolver.symbols.get(limits::TERMINALS) {
        let message = "the grammar has too many tokens";
        let error = Diagnostic::limit(token.span, message, limits::TERMINALS, "tokens");
        resolver.diagnostics.push(error);
        return None;
    }
    let names = tree.rules.iter().map(|rule| &rule.name);
    let targets: Vec<_> = names.map(|name| resolver.declare_rule(name)).collect();
    tree.nonterminals.iter().for_each(|name| _ = resolver.declare_rule(name));
    let mut declared = HashMap::new();
    let precedence = Vec::from_iter(tree.precedence.iter().map(|(associativity, symbols)| {
        let symbols = symbols.iter().map(|symbol| resolver.give_precedence(symbol, &mut declared));
        (*associativity, symbols.collect())
    }));
    for start in &tree.starts {
        resolver.mark_start(start);
    }
    resolver.symbols[targets[0]].is_start |= tree.starts.is_empty();
    for (rule, target) in tree.rules.into_iter().zip(targets) {
        for alternative in rule.alternatives {
            resolver.add_production(target, rule.name.span, alternative);
        }
    }
    if let Some(directive) = tree.no_default_precedence {
        resolver.remove_default_precedence(directive);
    }
    let Resolver { symbols, productions, diagnostics, .. } = resolver;
    (!diagnostics.has_errors()).then(|| Grammar {
        symbols,
        productions,
        left_out: Vec::new(),
        precedence,
        settings: tree.settings,
        used_tokens: Vec::new(),
        skip: String::new(),
        comments: tree.comments,
    })
}

struct Resolver<'a> {
    symbols: IdVec<SymbolId, Symbol>,
    ids: HashMap<Written, SymbolId>,
    productions: Vec<Production>,
    mid_rules: usize,
    /// Unknown names that have had their error, or were in text that could not be read.
    reported_names: HashSet<String>,
    diagnostics: &'a mut Diagnostics,
}

impl Resolver<'_> {
    fn add(&mut self, written: Written, role: Role, span: Span) -> SymbolId {
        self.symbols.push(Symbol::new(written, role, span))
    }

    /// The symbol that is written so, which gets `role` if it is new and not built in.
    fn intern(&mut self, written: &Written, role: Role, span: Span) -> SymbolId {
        if let Some(&id) = self.ids.get(written) {
            return id;
        }
        let name = if let Written::Name(name) = written { name.as_str() } else { "" };
        let id = match name {
            "YYerror" => self.intern(&Written::Name("error".into()), role, span),
            "error" => self.add(written.clone(), Role::Error, span),
            _ => self.add(written.clone(), role, span),
        };
        self.symbols[id].is_end = name == "YYEOF" || *written == Written::Character('\0');
        self.ids.insert(written.clone(), id);
        id
    }

    fn declare_token(&mut self, token: &TokenDeclaration) -> SymbolId {
        let id = self.intern(&token.symbol.value, Role::Token, token.symbol.span);
        self.symbols[id].is_end |= token.is_end;
        id
    }

    fn declare_alias(&mut self, token: &TokenDeclaration) {
        let Some(alias) = &token.alias else { return };
        let id = self.declare_token(token);
        let written = Written::String(alias.value.clone());
        let message = match (self.ids.get(&written), &self.symbols[id].alias) {
            (Some(&owner), _) if owner == id => return,
            (Some(&owner), _) => {
                format!("this is already the alias of `{}`", self.symbols[owner].written)
            }
            (None, Some(_)) => format!("`{}` has an alias already", token.symbol.value),
            (None, None) => {
                self.symbols[id].alias = Some(alias.value.clone());
                self.ids.insert(written, id);
                return;
            }
        };
        self.diagnostics.push(Diagnostic::warning(alias.span, message).note("the first one holds"));
    }

    fn declare_rule(&mut self, name: &Mention) -> SymbolId {
        let role = if matches!(name.value, Written::Name(_)) { Role::Rule } else { Role::Token };
        let id = self.intern(&name.value, role, name.span);
        let symbol = &self.symbols[id];
        if !symbol.is_rule() {
            let message = format!("`{}` is a token, and cannot be a rule", name.value);
            let error = Diagnostic::error(name.span, message);
            self.diagnostics.push(if symbol.span == name.span {
                error
            } else {
                error.label(symbol.span, "the token is declared here")
            });
        }
        id
    }

    /// Gives a token its precedence. `declared` has the places of those that came before.
    fn give_precedence(
        &mut self,
        token: &Mention,
        declared: &mut HashMap<SymbolId, Span>,
    ) -> Spanned<SymbolId> {
        let id = self.ids[&token.value];
        self.symbols[id].has_precedence = true;
        if let Some(earlier) = declared.insert(id, token.span) {
            let message = format!("`{}` has its precedence declared twice", token.value);
            let error = Diagnostic::error(token.span, message);
            self.diagnostics.push(error.label(earlier, "also declared here"));
        }
        Spanned { value: id, span: token.span }
    }

    fn mark_start(&mut self, start: &Mention) {
        let Some(id) = self.look_up(&start.value, start.span) else { return };
        self.symbols[id].is_start = true;
        if !self.symbols[id].is_rule() {
            let message = format!("the start symbol `{}` is a token", start.value);
            self.diagnostics.push(Diagnostic::error(start.span, message).help("name a rule"));
        }
    }

    fn look_up(&mut self, written: &Written, span: Span) -> Option<SymbolId> {
        let Written::Name(name) = written else {
            return Some(self.intern(written, Role::Token, span));
        };
        let is_built_in = matches!(name.as_str(), "error" | "YYerror" | "YYEOF" | "YYUNDEF");
        if is_built_in || self.ids.contains_key(written) {
            return Some(self.intern(written, Role::Token, span));
        }
        if !self.diagnostics.is_full() && self.reported_names.insert(name.clone()) {
            let mut known = self.symbols.iter().filter_map(Symbol::name);
            let help = match closest(name, &mut known) {
                Some(meant) => format!("did you mean `{meant}`?"),
                None => format!("define it as a rule, or declare it with `%token {name}`"),
            };
            let message = format!("there is no rule or token named `{name}`");
            self.diagnostics.push(Diagnostic::error(span, message).help(help));
        }
        None
    }

    fn add_production(&mut self, target: SymbolId, definition: Span, alternative: Alternative) {
        let Alternative { extent, elements, precedence, action, empty } = alternative;
        let places = elements.iter().map(|element| element.span);
        let places = places.chain(empty).chain(precedence.as_ref().map(|token| token.span));
        let span = match (places.clone().min(), places.max()) {
            (Some(first), Some(last)) => first.to(last),
            _ => extent.part(0..1),
        };
        let mut parts = Vec::new();
        for element in elements {
            let symbol = match &element.symbol {
                Some(written) => self.look_up(written, element.span),
                None => Some(self.add_mid_rule(definition, element.span)),
            };
            parts.extend(symbol.map(|symbol| Part {
                symbol,
                written: element.symbol.unwrap_or_else(|| self.symbols[symbol].written.clone()),
                span: element.span,
                label: element.label,
            }));
        }
        let precedence = precedence.map(|token| self.precedence_token(&token));
        self.productions.push(Production {
            target,
            definition,
            extent,
            span,
            parts,
            precedence,
            action,
        });
    }

    /// Its production comes before the one that it stands in, as in Bison.
    fn add_mid_rule(&mut self, definition: Span, action: Span) -> SymbolId {
        self.mid_rules += 1;
        let id = self.add(Written::Name(format!("$@{}", self.mid_rules)), Role::MidRule, action);
        self.productions.push(Production {
            action: Some(action),
            ..Production::implied(id, definition, action)
        });
        id
    }

    /// As in Bison, `%prec` declares a token that is not yet known.
    fn precedence_token(&mut self, token: &Mention) -> Spanned<SymbolId> {
        let id = self.intern(&token.value, Role::Token, token.span);
        if self.symbols[id].is_rule() {
            let message = format!("`{}` is a rule, and only tokens have precedence", token.value);
            self.diagnostics.push(Diagnostic::error(token.span, message));
        }
        Spanned { value: id, span: token.span }
    }

    /// A `.lr` file can say this only by a `%prec` whose marker is on no precedence line.
    fn remove_default_precedence(&mut self, directive: Span) {
        let marker = self.add(Written::String("%no-default-prec".into()), Role::Token, directive);
        for production in self.productions.iter_mut().filter(|it| it.precedence.is_none()) {
            let last = production.parts.iter().rfind(|part| !self.symbols[part.symbol].is_rule());
            production.precedence = last
                .filter(|last| self.symbols[last.symbol].has_precedence)
                .map(|last| Spanned { value: marker, span: last.span });
        }
    }
}
