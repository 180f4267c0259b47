//! A position among the tokens, the nodes made so far, and the smallest pieces of syntax.
//!
//! A function that reads a piece of syntax takes tokens, and wraps them in nodes:
//!
//! ```text
//! parser.node(NodeKind::Prec, |parser| {
//!     parser.eat_directive("prec");
//!     parser.atom()
//! })
//! ```
//!
//! A mistake that leaves the meaning clear is [reported](Parser::report), and reading goes on. Any
//! other is returned, which closes the open nodes where they stand.

use std::ops::Range;

use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::read::literal;
use crate::read::rust::{self, Syntax};
use crate::read::token::{Kind, LINE_BREAKS, Token, starts_with_operator};
use crate::read::tree::{Health, Node, NodeKind};
use crate::source::printable;

pub type Parsed = Result<(), Diagnostic>;

/// A function that reads one piece of syntax.
pub type Reader = fn(&mut Parser<'_>) -> Parsed;

/// Where a node begins.
#[derive(Clone, Copy)]
pub struct Mark {
    pub token: usize,
    node: usize,
}

pub struct Parser<'a> {
    pub text: &'a str,
    /// The tokens of the file, up to the end of those that are to be read.
    pub tokens: &'a [Token],
    is_last_paragraph: bool,
    pub position: usize,
    /// How many terms the position is inside.
    pub depth: usize,
    /// The nodes that have no parent yet.
    pub nodes: Vec<Node>,
    pub errors: Vec<Diagnostic>,
    /// How many errors the paragraphs before this one had.
    pub earlier_errors: usize,
    /// Whether the tokens have an error of their own. Their brackets may then lack partners.
    pub follows_lexical_error: bool,
}

impl<'a> Parser<'a> {
    /// A parser of `tokens[range]`.
    pub fn new(text: &'a str, tokens: &'a [Token], range: Range<usize>) -> Self {
        Parser {
            text,
            tokens: &tokens[..range.end],
            is_last_paragraph: range.end == tokens.len(),
            position: range.start,
            depth: 0,
            nodes: Vec::new(),
            errors: Vec::new(),
            earlier_errors: 0,
            follows_lexical_error: false,
        }
    }

    pub fn peek(&self) -> Token {
        self.ahead(0)
    }

    pub fn ahead(&self, count: usize) -> Token {
        if self.position + count < self.tokens.len() {
            return self.tokens[self.position + count];
        }
        Token { kind: Kind::End, span: self.tokens[self.tokens.len() - 1].span.after(), length: 0 }
    }

    /// The last token that was taken.
    pub fn previous(&self) -> Token {
        self.tokens[self.position.saturating_sub(1)]
    }

    pub fn is_punct(&self, ahead: usize, character: char) -> bool {
        matches!(self.ahead(ahead).kind, Kind::Punct(found) if found == character)
    }

    pub fn is_operator(&self, ahead: usize, spelling: &str) -> bool {
        matches!(self.ahead(ahead).kind, Kind::Punct(_))
            && starts_with_operator(&self.tokens[self.position + ahead..], spelling)
    }

    pub fn is_word(&self, ahead: usize, word: &str) -> bool {
        let token = self.ahead(ahead);
        matches!(token.kind, Kind::Word) && token.text(self.text) == word
    }

    pub fn is_directive(&self, name: &str) -> bool {
        self.is_punct(0, '%') && self.is_word(1, name)
    }

    /// Whether a literal comes next, in double quotes or mistakenly in single ones.
    pub fn is_literal(&self) -> bool {
        matches!(self.peek().kind, Kind::String | Kind::Character)
    }

    /// Whether the next token is the first on its line.
    pub fn starts_line(&self) -> bool {
        let gap = self.previous().span.end()..self.peek().span.start();
        self.text.get(gap).is_some_and(|gap| gap.contains(LINE_BREAKS))
    }

    /// Takes one token, or a bracket with all inside it.
    pub fn skip_tree(&mut self) {
        self.position += self.peek().length;
    }

    /// Takes `count` tokens if they were `found`, and tells whether they were.
    fn eat(&mut self, found: bool, count: usize) -> bool {
        self.position += if found { count } else { 0 };
        found
    }

    pub fn eat_kind(&mut self, kind: Kind) -> bool {
        self.eat(self.peek().kind == kind, 1)
    }

    pub fn eat_operator(&mut self, spelling: &str) -> bool {
        self.is_operator(0, spelling) && self.eat(true, spelling.chars().count())
    }

    pub fn eat_word(&mut self, word: &str) -> bool {
        self.eat(self.is_word(0, word), 1)
    }

    pub fn eat_directive(&mut self, name: &str) -> bool {
        self.eat(self.is_directive(name), 2)
    }

    pub fn mark(&self) -> Mark {
        Mark { token: self.position, node: self.nodes.len() }
    }

    /// Makes a node of all that was taken since `start`.
    pub fn finish(&mut self, start: Mark, kind: NodeKind) -> &mut Node {
        let nodes = self.nodes.split_off(start.node);
        let tokens = start.token..self.position;
        self.nodes.push(Node { kind, health: Health::Sound, tokens, nodes });
        &mut self.nodes[start.node]
    }

    /// Makes a node of all that `read` takes, even if it fails.
    pub fn node(&mut self, kind: NodeKind, read: Reader) -> Parsed {
        let start = self.mark();
        let parsed = read(self);
        self.finish(start, kind);
        parsed
    }

    /// Makes a node of the next `length` tokens.
    pub fn leaf(&mut self, kind: NodeKind, length: usize) {
        let tokens = self.position..self.position + length;
        self.nodes.push(Node { kind, health: Health::Sound, tokens, nodes: Vec::new() });
        self.position += length;
    }

    /// Makes a node of the next `length` tokens, and has `syn` check them.
    pub fn rust(&mut self, kind: NodeKind, syntax: &Syntax, length: usize) -> Parsed {
        if length == 0 {
            return Err(self.expected(&format!("a Rust {}", syntax.name)));
        }
        if !self.follows_lexical_error {
            let tokens = &self.tokens[self.position..][..length];
            self.errors.extend(rust::check(self.text, tokens, syntax));
        }
        self.leaf(kind, length);
        Ok(())
    }

    pub fn report(&mut self, error: Diagnostic) {
        self.errors.push(error);
    }

    /// Whether there are more errors than are printed, so that effort on another is wasted.
    pub fn has_too_many_errors(&self) -> bool {
        self.earlier_errors + self.errors.len() > limits::SHOWN_DIAGNOSTICS
    }

    /// The error for finding the next token where `wanted` should be.
    pub fn expected(&self, wanted: &str) -> Diagnostic {
        let quoted = |token: Token| format!("`{}`", printable(token.text(self.text)));
        let token = self.peek();
        let message = match token.kind {
            Kind::End if self.is_last_paragraph => {
                format!("expected {wanted}, found the end of the file")
            }
            Kind::End => format!("expected {wanted} after {}", quoted(self.previous())),
            _ => format!("expected {wanted}, found {}", quoted(token)),
        };
        Diagnostic::error(token.span, message)
    }

    /// Takes the `;` that ends `what`. Its absence at the end of a line is only reported.
    pub fn semicolon(&mut self, what: &str) -> Parsed {
        if self.eat_operator(";") {
            return Ok(());
        }
        let is_end = matches!(self.peek().kind, Kind::End | Kind::Close | Kind::Punct('%'));
        if !is_end && !self.starts_line() {
            return Err(self.expected("`;`"));
        }
        self.report_missing_semicolon(what);
        Ok(())
    }

    pub fn report_missing_semicolon(&mut self, what: &str) {
        let message = format!("expected `;` after {what}");
        self.report(Diagnostic::error(self.previous().span.after(), message).help("add `;` here"));
    }

    /// Takes `=`, or takes and reports what other notations have in its place.
    pub fn equals(&mut self) -> Parsed {
        let start = self.peek().span;
        for wrong in ["::=", ":=", "->", "=>", "<-", "→", ":"] {
            if self.eat_operator(wrong) {
                let span = start.to(self.previous().span);
                let error = Diagnostic::error(span, format!("expected `=`, found `{wrong}`"));
                self.report(error.help(format!("write `=` instead of `{wrong}`")));
                return Ok(());
            }
        }
        if self.eat_operator("=") { Ok(()) } else { Err(self.expected("`=`")) }
    }

    pub fn name(&mut self, wanted: &str) -> Parsed {
        if !matches!(self.peek().kind, Kind::Word) {
            return Err(self.expected(wanted));
        }
        self.leaf(NodeKind::Name, 1);
        Ok(())
    }

    pub fn literal(&mut self) -> Parsed {
        if !self.is_literal() {
            return Err(self.expected("text in double quotes"));
        }
        let token = self.peek();
        self.leaf(NodeKind::Literal, 1);
        let value = literal::string(self.text, token)?;
        if token.kind == Kind::Character {
            let error = Diagnostic::error(token.span, "a literal token takes double quotes");
            self.report(error.help(format!("write `{value:?}`")));
        }
        Ok(())
    }

    /// Takes a name or a literal.
    pub fn atom(&mut self) -> Parsed {
        if self.is_literal() { self.literal() } else { self.name("a name or a literal") }
    }

    /// Takes `as "a number"`, if it is there.
    pub fn display(&mut self) -> Parsed {
        if !self.is_word(0, "as") {
            return Ok(());
        }
        self.node(NodeKind::Display, |parser| {
            parser.eat_word("as");
            parser.literal()
        })
    }
}
