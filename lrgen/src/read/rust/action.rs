//! Finds the places in an action that the generated module must treat specially.
//!
//! In `{ let n = s.parse()?; return (n, span!()) }` those are the `?`, the `return` and the `span!`.
//! This works on tokens and not on `syn`'s tree, since `?` and `return` also occur inside macros.

use super::code::{Code, SpanCall};
use crate::read::token::{Kind, Token, span_of, starts_with_operator};
use crate::source::Spanned;

/// Macros whose arguments are data, so that a `return` there leaves nothing.
const QUOTING_MACROS: [&str; 5] =
    ["stringify", "quote", "quote_spanned", "parse_quote", "parse_quote_spanned"];

/// Looks through an action that is valid Rust, in a rule with these `parameters`.
pub fn analyse(text: &str, tokens: &[Token], parameters: &[Spanned<String>]) -> Code {
    let has_attributes = starts_with_operator(&tokens[1..], "#!");
    let mut code = Code { has_attributes, ..verbatim(text, tokens) };
    let block = Block::new(text, tokens);
    block.find_exits(&mut code);
    block.find_holes(parameters, &mut code);
    code
}

/// A block that is only to be copied.
pub fn verbatim(text: &str, tokens: &[Token]) -> Code {
    let long_literals = tokens.iter().filter(|token| token.text(text).contains('\n'));
    Code {
        long_literals: long_literals.map(|token| token.span).collect(),
        ..Code::plain(span_of(tokens))
    }
}

/// The tokens of a block, braces included, so that each inner token has one on either side.
struct Block<'a> {
    text: &'a str,
    tokens: &'a [Token],
    /// For each token, whether it follows a statement that ends in `}`.
    follows_statement: Vec<bool>,
    /// For each token, the end of the next `{ … }`, or of the statement if that comes first.
    block_ends: Vec<usize>,
}

impl<'a> Block<'a> {
    fn new(text: &'a str, tokens: &'a [Token]) -> Self {
        let mut block_ends = vec![0; tokens.len()];
        for (index, token) in tokens.iter().enumerate().rev() {
            block_ends[index] = match token.kind {
                Kind::Open('{') => index + token.length,
                Kind::Close | Kind::Punct(';') => index,
                _ => block_ends[index + token.length],
            };
        }
        let mut block =
            Block { text, tokens, follows_statement: vec![false; tokens.len()], block_ends };
        for open in (0..tokens.len()).filter(|&index| tokens[index].kind == Kind::Open('{')) {
            block.mark_statements(open + 1);
        }
        block
    }

    /// Tells `if a { … } |x| x`, which ends in a closure, from `S { … } | x | x`.
    fn mark_statements(&mut self, mut index: usize) {
        let (mut start, mut in_pattern) = (index, false);
        while self.tokens[index].kind != Kind::Close {
            let kind = self.tokens[index].kind;
            in_pattern |= matches!(self.word(index), "let" | "for");
            in_pattern &= !matches!(kind, Kind::Punct('=' | ';')) && self.word(index) != "in";
            index += self.tokens[index].length;
            let ends_with_block = kind == Kind::Open('{')
                && !in_pattern
                && self.is_block_like(start)
                && self.word(index) != "else"
                && !matches!(self.tokens[index].kind, Kind::Punct('.' | '?'));
            self.follows_statement[index] = ends_with_block;
            if ends_with_block || kind == Kind::Punct(';') {
                start = index;
            }
        }
    }

    fn is_block_like(&self, index: usize) -> bool {
        matches!(self.tokens[index].kind, Kind::Open('{') | Kind::Lifetime)
            || matches!(
                self.word(index),
                "if" | "match" | "for" | "while" | "loop" | "unsafe" | "fn"
            )
    }

    fn find_exits(&self, code: &mut Code) {
        let mut macro_end = 0;
        let mut index = 1;
        let mut is_in_arm = vec![false; self.tokens.len()];
        while index < self.tokens.len() - 1 {
            if let Some(end) = self.inner_function_end(index, &mut is_in_arm) {
                index = end;
                continue;
            }
            let token = self.tokens[index];
            if self.word(index) == "return" {
                let has_block = self.tokens[index + 1].kind == Kind::Open('{')
                    || matches!(self.word(index + 1), "loop" | "unsafe");
                let end = if has_block { self.block_ends[index] } else { index + 1 };
                code.returns.push(token.span.to(self.tokens[end - 1].span));
            } else if token.kind == Kind::Punct('?')
                && self.follows_operand(index)
                && index >= macro_end
            {
                code.first_try.get_or_insert(token.span);
            } else if let Some(end) = self.macro_end(index) {
                code.calls_macro |= self.span_call(index).is_none();
                macro_end = macro_end.max(end);
                if QUOTING_MACROS.contains(&self.word(index)) {
                    index = end;
                    continue;
                }
            }
            index += 1;
        }
    }

    /// Finds what the generator fills in: spans, and the types of a parameterised rule's arguments.
    fn find_holes(&self, parameters: &[Spanned<String>], code: &mut Code) {
        let mut index = 1;
        while index < self.tokens.len() - 1 {
            let word = self.word(index);
            if let Some(call) = self.span_call(index) {
                code.span_calls.push(call);
                index += 1 + self.tokens[index + 2].length;
            } else if parameters.iter().any(|parameter| parameter.value == word)
                && !self.is_member(index)
            {
                let name = Spanned { value: word.into(), span: self.tokens[index].span };
                code.type_parameters.push((name, self.is_operator(index + 1, "::")));
            }
            index += 1;
        }
    }

    /// A `span!` with a path before it, or with more than a label, is some other macro.
    fn span_call(&self, index: usize) -> Option<SpanCall> {
        let end = self
            .macro_end(index)
            .filter(|_| self.word(index) == "span" && !self.is_member(index))?;
        let label = match end - index {
            4 => None,
            5 if self.tokens[index + 3].kind == Kind::Word => {
                Some(self.word(index + 3).trim_start_matches("r#").into())
            }
            _ => return None,
        };
        Some(SpanCall { span: self.tokens[index].span.to(self.tokens[end - 1].span), label })
    }

    /// Whether the word at `index` follows `::`, or a `.` that is not part of `..`.
    fn is_member(&self, index: usize) -> bool {
        index > 1
            && (self.is_operator(index - 2, "::")
                || self.is_operator(index - 1, ".") && !self.is_operator(index - 2, ".."))
    }

    /// The end of the macro call or definition at `index`.
    fn macro_end(&self, index: usize) -> Option<usize> {
        if self.tokens[index].kind != Kind::Word
            || self.tokens[index + 1].kind != Kind::Punct('!')
            || !self.follows_operand(index + 1)
        {
            return None;
        }
        let open = index + if self.word(index) == "macro_rules" { 3 } else { 2 };
        let token = self.tokens.get(open)?;
        matches!(token.kind, Kind::Open(_)).then_some(open + token.length)
    }

    /// The end of the closure, function or `async` block at `index`, whose exits are its own.
    ///
    /// `is_in_arm` remembers the patterns that were taken for closures, so that each is read once.
    fn inner_function_end(&self, mut index: usize, is_in_arm: &mut [bool]) -> Option<usize> {
        let is_function = self.word(index) == "fn" && self.tokens[index + 1].kind == Kind::Word;
        if is_function || self.word(index) == "async" {
            return Some(self.block_ends[index]);
        }
        let body = self.closure_body(index).filter(|_| !is_in_arm[index])?;
        if self.is_operator(body, "->") {
            return Some(self.block_ends[body]);
        }
        let end = self.expression_end(body);
        if !self.is_operator(end, "=>") {
            return Some(end);
        }
        // What ends at `=>` is a match arm with a leading `|`.
        while index < end {
            is_in_arm[index] = true;
            index += self.tokens[index].length;
        }
        None
    }

    /// Where the closure's parameters end, if one begins at `index`.
    fn closure_body(&self, index: usize) -> Option<usize> {
        let continues_or = self.is_operator(index - 1, "||");
        if self.tokens[index].kind != Kind::Punct('|')
            || self.follows_operand(index)
            || continues_or
            || matches!(self.word(index - 1), "let" | "for")
        {
            return None;
        }
        let mut next = index + 1;
        while self.tokens[next].kind != Kind::Punct('|') {
            // A pattern's leading `|` has no partner.
            if matches!(self.tokens[next].kind, Kind::Close | Kind::Punct(';' | '=')) {
                return None;
            }
            next += self.tokens[next].length;
        }
        Some(next + 1)
    }

    /// The end of the longest expression that begins at `index`.
    fn expression_end(&self, mut index: usize) -> usize {
        let mut angles = 0;
        loop {
            if let Some(body) = self.closure_body(index) {
                index = if self.is_operator(body, "->") { self.block_ends[body] } else { body };
                continue;
            }
            match self.tokens[index].kind {
                Kind::Close | Kind::Punct(';') => return index,
                Kind::Punct(',') if angles == 0 => return index,
                Kind::Punct('=') if self.is_operator(index, "=>") => return index,
                Kind::Punct('<') if angles > 0 || self.opens_generics(index) => angles += 1,
                Kind::Punct('>') if angles > 0 && !self.is_operator(index - 1, "->") => angles -= 1,
                _ => {}
            }
            index += self.tokens[index].length;
        }
    }

    /// Whether the `<` at `index`, in an expression, is no operator.
    fn opens_generics(&self, index: usize) -> bool {
        if !self.follows_operand(index) {
            return !self.is_operator(index - 1, "<<");
        }
        let in_path = |&at: &usize| matches!(self.tokens[at].kind, Kind::Word | Kind::Punct(':'));
        !self.is_operator(index, "<=")
            && (0..index).rev().take_while(in_path).any(|at| self.word(at) == "as")
    }

    /// Whether the token at `index` comes after a complete operand, and so is no prefix.
    fn follows_operand(&self, index: usize) -> bool {
        match self.tokens[index - 1].kind {
            Kind::Word => !matches!(
                self.word(index - 1),
                "return"
                    | "break"
                    | "move"
                    | "if"
                    | "else"
                    | "while"
                    | "match"
                    | "in"
                    | "mut"
                    | "let"
            ),
            // Nothing is compared with a closure, so this `>` closes generics.
            Kind::Punct('>') => !self.is_operator(index - 2, "=>"),
            Kind::Punct(character) => character == '?',
            Kind::Close => !self.follows_statement[index],
            Kind::Open(_) => false,
            _ => true,
        }
    }

    fn is_operator(&self, index: usize, spelling: &str) -> bool {
        starts_with_operator(&self.tokens[index..], spelling)
    }

    fn word(&self, index: usize) -> &str {
        let token = &self.tokens[index];
        if token.kind == Kind::Word { token.text(self.text) } else { "" }
    }
}
