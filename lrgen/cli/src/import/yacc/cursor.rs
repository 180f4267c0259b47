//! A place among the tokens, and the small things that both sections are made of.

use lrgen::diagnostic::{Diagnostic, Diagnostics};
use lrgen::read::{ast::Spanned, stray};
use lrgen::source::Span;

use super::literal;
use super::scan::{Kind, Token};
use super::tree::{Mention, Written};

pub type Read<T> = Result<T, Diagnostic>;

pub struct Cursor<'a> {
    pub text: &'a str,
    pub tokens: &'a [Token],
    pub position: usize,
    pub diagnostics: &'a mut Diagnostics,
}

impl<'a> Cursor<'a> {
    fn ahead(&self, distance: usize) -> Token {
        self.tokens[(self.position + distance).min(self.tokens.len() - 1)]
    }

    pub fn peek(&self) -> Token {
        self.ahead(0)
    }

    pub fn kind(&self) -> Kind {
        self.peek().kind
    }

    pub fn word(&self) -> &'a str {
        self.peek().text(self.text)
    }

    /// The span of the token before this one.
    pub fn previous(&self) -> Span {
        self.tokens[self.position - 1].span
    }

    pub fn advance(&mut self) -> Token {
        let token = self.peek();
        self.position += usize::from(token.kind != Kind::End);
        token
    }

    pub fn eat(&mut self, kind: Kind) -> bool {
        let is_there = self.kind() == kind;
        self.position += usize::from(is_there);
        is_there
    }

    /// Whether the next tokens are of these kinds.
    pub fn sees(&self, kinds: &[Kind]) -> bool {
        kinds.iter().enumerate().all(|(distance, &kind)| self.ahead(distance).kind == kind)
    }

    /// `name:` or `name[label]:`. This is what ends a rule that has no `;`.
    pub fn is_at_rule(&self) -> bool {
        use Kind::{Name, Punct};
        self.sees(&[Name, Punct(':')])
            || self.sees(&[Name, Punct('['), Name, Punct(']'), Punct(':')])
    }

    /// Whether a declaration cannot go on here.
    pub fn is_at_boundary(&self) -> bool {
        use Kind::{Directive, End, Prologue, Punct, Separator};
        matches!(self.kind(), Directive | Prologue | Separator | End | Punct(';'))
            || self.is_at_rule()
    }

    /// The directive here without its `%`. Old spellings have `_` for `-`.
    pub fn directive(&self) -> Option<String> {
        (self.kind() == Kind::Directive).then(|| self.word()[1..].replace('_', "-"))
    }

    pub fn expected(&self, wanted: &str) -> Diagnostic {
        let found = match self.kind() {
            Kind::End => "the end of the grammar".into(),
            Kind::Code => "an action".into(),
            Kind::Prologue => "`%{`".into(),
            Kind::Tag => "a type".into(),
            Kind::Character | Kind::String => "a literal".into(),
            Kind::Punct(other) if !other.is_ascii_graphic() => {
                return stray(other, self.peek().span);
            }
            _ => format!("`{}`", self.word()),
        };
        Diagnostic::error(self.peek().span, format!("expected {wanted}, found {found}"))
    }

    pub fn symbol(&mut self) -> Read<Mention> {
        let span = self.peek().span;
        let value = match self.kind() {
            Kind::Name if !self.is_at_rule() => {
                Written::Name(self.advance().text(self.text).into())
            }
            Kind::String => Written::String(self.literal()?.value),
            Kind::Character => Written::Character(self.character()?),
            _ => return Err(self.expected("a symbol")),
        };
        Ok(Spanned { value, span })
    }

    pub fn literal(&mut self) -> Read<Spanned<String>> {
        let token = self.advance();
        match literal::decode(token.text(self.text)) {
            Ok(value) => Ok(Spanned { value, span: token.span }),
            Err(message) => Err(Diagnostic::error(token.span, message)),
        }
    }

    fn character(&mut self) -> Read<char> {
        let Spanned { value, span } = self.literal()?;
        value.parse().map_err(|_| {
            Diagnostic::error(span, "single quotes must hold exactly one character")
                .help("write longer text in double quotes")
        })
    }

    pub fn number(&mut self) -> Read<usize> {
        let number = match self.word().split_at_checked(2) {
            Some(("0x" | "0X", digits)) => u32::from_str_radix(digits, 16),
            _ => self.word().parse(),
        };
        let number = number.map_err(|_| self.expected("a whole number below 2³²"))?;
        self.advance();
        Ok(number as usize)
    }

    /// The name in `[name]`, if that stands here.
    pub fn label(&mut self) -> Read<Option<Span>> {
        if !self.eat(Kind::Punct('[')) {
            return Ok(None);
        }
        let name = self.expect(Kind::Name, "a name")?;
        self.expect(Kind::Punct(']'), "`]`")?;
        Ok(Some(name))
    }

    pub fn expect(&mut self, kind: Kind, wanted: &str) -> Read<Span> {
        if self.eat(kind) { Ok(self.previous()) } else { Err(self.expected(wanted)) }
    }
}
