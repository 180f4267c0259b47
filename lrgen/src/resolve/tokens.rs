//! The terminals, and their precedence.

use indexmap::IndexMap;
use lrgen_tables::collections::index::IdVec;

use super::types::{Types, of_error};
use crate::diagnostic::{Diagnostic, Diagnostics, closest};
use crate::grammar::{
    LexerRule, Precedence, PrecedenceId, Semantics, Settings, Terminal, TerminalId, TypeId,
};
use crate::read::ast::{Atom, File, Matcher, Spanned};
use crate::source::Span;

/// The terminals so far, and how to find them by a name or a literal.
pub struct Tokens {
    pub terminals: IdVec<TerminalId, Terminal>,
    pub error_terminal: Option<TerminalId>,
    pub lexer_rules: Vec<LexerRule>,
    pub precedences: IdVec<PrecedenceId, Precedence>,
    /// Whether the tokens come from the user's own lexer.
    pub is_external: bool,
    pub ignores_case: bool,
    /// Whether `error`, `mut` and `pub` are ordinary names, as in an imported grammar.
    keywords_are_names: bool,
    terminal_of: IndexMap<Atom, TerminalId>,
    precedence_of: IndexMap<Atom, PrecedenceId>,
}

impl Tokens {
    pub fn new(file: &File, settings: &Settings, is_external: bool) -> Tokens {
        let mut tokens = Tokens {
            terminals: IdVec::default(),
            error_terminal: None,
            lexer_rules: Vec::new(),
            precedences: IdVec::default(),
            is_external,
            ignores_case: settings.ignores_case,
            keywords_are_names: file.keywords_are_names,
            terminal_of: IndexMap::new(),
            precedence_of: IndexMap::new(),
        };
        let end = tokens.add("$".into(), None, file.start);
        tokens.terminals[end].display = "end of input".into();
        tokens.terminals[end].is_used = true;
        tokens
            .terminal_of
            .extend(file.end_names.iter().map(|name| (Atom::Name(name.clone()), end)));
        tokens
    }

    fn add(&mut self, name: String, literal: Option<&String>, span: Span) -> TerminalId {
        self.terminals.push(Terminal {
            display: literal.map_or_else(|| name.clone(), |text| format!("{text:?}")),
            name,
            declared_name: None,
            value_type: (!self.is_external).then_some(TypeId::TEXT),
            literal: literal.cloned(),
            span,
            precedence: None,
            is_used: false,
        })
    }

    /// The one spelling of all that mean the same as `atom`.
    fn key(&self, atom: &Atom) -> Atom {
        match atom {
            Atom::Literal(text) if self.ignores_case => Atom::Literal(text.to_ascii_lowercase()),
            _ => atom.clone(),
        }
    }

    /// The terminal for a `%token`. One that is declared in several modes is the same in each.
    pub fn declare(
        &mut self,
        name: &Spanned<Atom>,
        literal: Option<&String>,
        display: Option<&String>,
        diagnostics: &mut Diagnostics,
    ) -> TerminalId {
        let terminal = self
            .find(&name.value)
            .unwrap_or_else(|| self.add(name.value.to_string(), literal, name.span));
        self.terminal_of.insert(self.key(&name.value), terminal);
        if let Atom::Name(word) = &name.value {
            self.check_name(word, name.span, diagnostics);
            self.terminals[terminal].declared_name = Some(word.clone());
            // A token whose text differs from mode to mode has no fixed text.
            self.terminals[terminal].literal.take_if(|first| Some(&*first) != literal);
        }
        if let Some(text) = literal {
            // A second name for one literal is reported with the other tokens that can never win.
            self.terminal_of.entry(self.key(&Atom::Literal(text.clone()))).or_insert(terminal);
        }
        if let Some(display) = display {
            self.terminals[terminal].display.clone_from(display);
        }
        terminal
    }

    /// Numbers what is on the precedence lines, and gives the declared tokens their levels.
    pub fn declare_precedence(&mut self, file: &File, diagnostics: &mut Diagnostics) {
        for (level, line) in file.precedence.iter().enumerate() {
            for Spanned { value: atom, span } in &line.symbols {
                if let Some(first) = self.precedence(atom) {
                    let error = Diagnostic::error(
                        *span,
                        format!("`{atom}` has its precedence declared twice"),
                    );
                    diagnostics
                        .push(error.label(self.precedences[first].span, "first declared here"));
                    continue;
                }
                let precedence = self.precedences.push(Precedence {
                    name: atom.to_string(),
                    span: *span,
                    level,
                    associativity: line.associativity,
                });
                self.precedence_of.insert(self.key(atom), precedence);
                if let Some(terminal) = self.find(atom) {
                    self.terminals[terminal].precedence = Some(precedence);
                }
            }
        }
    }

    /// Reports a rule or token that has one of the three reserved names.
    pub fn check_name(&self, name: &str, span: Span, diagnostics: &mut Diagnostics) {
        if !self.keywords_are_names && matches!(name, "error" | "mut" | "pub") {
            let message = format!("`{name}` cannot be the name of a rule or a token");
            diagnostics.push(
                Diagnostic::error(span, message).note("`error`, `mut` and `pub` are reserved"),
            );
        }
    }

    pub fn find(&self, atom: &Atom) -> Option<TerminalId> {
        self.terminal_of.get(&self.key(atom)).copied()
    }

    /// What `%if` compares: the same text for all atoms that mean one token.
    pub fn spelling(&self, atom: &Atom) -> String {
        let name = self.find(atom).and_then(|id| self.terminals[id].declared_name.clone());
        name.unwrap_or_else(|| self.key(atom).to_string())
    }

    /// The names of the declared tokens.
    pub fn names(&self) -> impl Iterator<Item = &str> {
        names(self.terminal_of.keys())
    }

    /// The terminal that a rule means by `atom`. A literal is declared by this use.
    pub fn mark_used(&mut self, atom: &Atom, span: Span) -> Option<TerminalId> {
        let terminal = match (self.find(atom), atom) {
            (Some(terminal), _) => terminal,
            (None, Atom::Name(name)) if name != "error" => return None,
            (None, Atom::Literal(_)) if self.is_external => return None,
            (None, _) => self.declare_by_use(atom, span),
        };
        if !self.terminals[terminal].is_used {
            self.terminals[terminal].is_used = true;
            // Messages spell a token as the rules first do.
            self.terminals[terminal].name = atom.to_string();
        }
        Some(terminal)
    }

    /// The terminal for a literal without a `%token`, or for `error`.
    fn declare_by_use(&mut self, atom: &Atom, span: Span) -> TerminalId {
        let terminal = match atom {
            Atom::Literal(text) => {
                let terminal = self.add(atom.to_string(), Some(text), span);
                self.lexer_rules.push(LexerRule::plain(
                    Spanned { value: Matcher::Literal(text.clone()), span },
                    Some(terminal),
                ));
                terminal
            }
            Atom::Name(name) => {
                let terminal = self.add(name.clone(), None, span);
                *self.error_terminal.insert(terminal)
            }
        };
        self.terminals[terminal].precedence = self.precedence(atom);
        self.terminal_of.insert(self.key(atom), terminal);
        terminal
    }

    /// Gives `error` its type, if it has been declared.
    pub fn type_error(&mut self, types: &mut Types, settings: &Settings, semantics: &Semantics) {
        if let Some(error) = self.error_terminal {
            let error = &mut self.terminals[error];
            error.value_type = types.intern(&of_error(settings, semantics), error.span);
        }
    }

    /// The place of `atom`, under any of its spellings, on the precedence lines.
    pub fn precedence(&self, atom: &Atom) -> Option<PrecedenceId> {
        self.precedence_of
            .get(&self.key(atom))
            .copied()
            .or_else(|| self.terminals[self.find(atom)?].precedence)
    }

    /// Checks what follows `%prec`.
    pub fn check_precedence(&self, atom: &Spanned<Atom>, diagnostics: &mut Diagnostics) {
        if self.precedence(&atom.value).is_some() || diagnostics.is_full() {
            return;
        }
        let name = atom.value.to_string();
        let message = format!("`{name}` has no precedence");
        // As in Bison, a token without precedence may be named, and leaves the production none.
        let is_token = self.find(&atom.value).is_some() || matches!(atom.value, Atom::Literal(_));
        let diagnostic = if is_token {
            Diagnostic::warning(atom.span, message)
        } else {
            Diagnostic::error(atom.span, message)
        };
        let meant =
            if is_token { None } else { closest(&name, &mut names(self.precedence_of.keys())) };
        diagnostics.push(diagnostic.help(match meant {
            Some(meant) => format!("did you mean `{meant}`?"),
            None => format!("put it on a precedence line, such as `%right {name};`"),
        }));
    }

    /// Keeps the `%reserved` tokens, and puts the lexer's rules in the order in which they win.
    pub fn finish(&mut self, file: &File, diagnostics: &mut Diagnostics) {
        for Spanned { value: atom, span } in &file.reserved {
            if matches!(atom, Atom::Name(_)) && self.find(atom).is_none() {
                let error = Diagnostic::error(*span, format!("there is no token named `{atom}`"));
                diagnostics.push(error.help(format!("to reserve that text, write `\"{atom}\"`")));
            } else {
                self.mark_used(atom, *span);
            }
        }
        // Literals beat patterns on a tie.
        self.lexer_rules.sort_by_key(|rule| matches!(rule.matcher.value, Matcher::Pattern(_)));
    }
}

/// The error for a literal that the user's own lexer has no token for.
pub fn undeclared(literal: &Atom, span: Span) -> Diagnostic {
    Diagnostic::error(span, format!("no token of your lexer is declared as `{literal}`"))
        .help(format!("say which it is: `%token {literal} = Tok::…;`"))
}

pub fn declared_twice(name: &Spanned<Atom>, first: Span) -> Diagnostic {
    Diagnostic::error(name.span, format!("the token `{}` is declared twice", name.value))
        .label(first, "first declared here")
        .help("to match either, join the patterns with `|`")
}

fn names<'a>(atoms: impl Iterator<Item = &'a Atom>) -> impl Iterator<Item = &'a str> {
    atoms.filter_map(|atom| match atom {
        Atom::Name(name) => Some(name.as_str()),
        Atom::Literal(_) => None,
    })
}
