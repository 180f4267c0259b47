//! `SyntaxKind`, the kinds of node in the tree that `%tree` adds.

use heck::ToUpperCamelCase;
use indexmap::IndexMap;
use proc_macro2::TokenStream;
use quote::quote;

use super::emitter::{Emitter, unlinted};
use crate::grammar::{Terminal, TerminalId};

/// The names of the ASCII punctuation, each after its character.
const PUNCTUATION: &str = "!Bang \"Quote #Hash $Dollar %Percent &Ampersand 'Apostrophe (LeftParen )RightParen \
    *Star +Plus ,Comma -Minus .Dot /Slash :Colon ;Semicolon <Less =Equals >Greater ?Question @At \
    [LeftBracket \\Backslash ]RightBracket ^Caret _Underscore `Backtick {LeftBrace |Pipe }RightBrace ~Tilde";

#[derive(Default)]
struct Variants {
    /// The variants, each with its doc comment.
    docs: IndexMap<String, String>,
    /// For each name that was wanted, the last number that was tried after it.
    numbers: IndexMap<String, usize>,
}

impl Variants {
    /// Adds a variant named `wanted`, or that with a number if it is taken, and gives its name.
    fn add(&mut self, wanted: &str, doc: String) -> String {
        let wanted = if wanted.starts_with(unicode_ident::is_xid_start) && wanted != "Self" {
            wanted.into()
        } else {
            format!("Symbol{wanted}")
        };
        let mut name = wanted.clone();
        let number = self.numbers.entry(wanted.clone()).or_insert(1);
        while self.docs.contains_key(&name) {
            *number += 1;
            name = format!("{wanted}{number}");
        }
        self.docs.insert(name.clone(), doc);
        name
    }
}

impl Emitter<'_> {
    pub(super) fn kinds(&mut self) -> TokenStream {
        let grammar = self.grammar;
        if !grammar.settings.has_tree {
            return TokenStream::new();
        }
        let mut variants = Variants::default();
        variants.add("Trivia", "Text that the lexer skipped.".into());
        variants.add(
            "Unexpected",
            "Input that error recovery passed over, or that is no token.".into(),
        );
        let mut of_rule = IndexMap::new();
        let mut rules = Vec::new();
        for rule in grammar.rules() {
            rules.push(match &grammar.nonterminals[rule].rule {
                Some(name) => {
                    let kind = of_rule.entry(name).or_insert_with(|| {
                        variants.add(&name.to_upper_camel_case(), format!("The rule `{name}`."))
                    });
                    format!("::core::option::Option::Some(SyntaxKind::{kind}),")
                }
                None => "::core::option::Option::None,".into(),
            });
        }
        let mut tokens = Vec::new();
        for (id, terminal) in grammar.terminals.entries() {
            let is_leaf =
                id != TerminalId::END && terminal.is_used && Some(id) != grammar.error_terminal;
            let kind = if is_leaf {
                variants.add(&token_kind(terminal), format!("The token `` {} ``.", terminal.name))
            } else {
                "Unexpected".into()
            };
            tokens.push(format!("SyntaxKind::{kind},"));
        }
        let variants: Vec<_> =
            variants.docs.iter().map(|(name, doc)| format!("/// {doc}\n{name},")).collect();
        let [variants, tokens, rules] =
            [variants, tokens, rules].map(|lines| self.splices.lines(lines.join("\n")));
        // A long name keeps each placeholder on a line of its own.
        let own_line = quote::format_ident!("{}", "_".repeat(90));
        let unlinted = unlinted();
        quote! {
            /// The kinds of node in a syntax tree: the rules and tokens of the grammar.
            #unlinted
            #[derive(Clone, Copy, Debug, PartialEq, Eq, PartialOrd, Ord, Hash)]
            pub enum SyntaxKind { #variants }
            #unlinted
            static __KINDS: __rt::TreeKinds<SyntaxKind> = __rt::TreeKinds {
                tokens: &[#tokens::#own_line],
                rules: &[#rules::#own_line],
                trivia: SyntaxKind::Trivia,
                unexpected: SyntaxKind::Unexpected,
            };
        }
    }
}

/// `NUM` is `Num`, `"if"` is `IfKeyword`, and `"<="` is `LessEquals`.
fn token_kind(terminal: &Terminal) -> String {
    let text = match (&terminal.declared_name, &terminal.literal) {
        (None, Some(text)) => text,
        (name, _) => return name.as_ref().unwrap_or(&terminal.name).to_upper_camel_case(),
    };
    if text.chars().all(unicode_ident::is_xid_continue) && text.contains(char::is_alphabetic) {
        return text.to_upper_camel_case() + "Keyword";
    }
    let piece = |piece: &str| match piece.chars().next() {
        Some(first) if !first.is_ascii_alphanumeric() => {
            let known = PUNCTUATION.split(' ').find_map(|entry| entry.strip_prefix(first));
            known.map_or(format!("U{:04X}", u32::from(first)), String::from)
        }
        _ => piece.to_upper_camel_case(),
    };
    let characters: Vec<_> = text.chars().collect();
    let pieces = characters
        .chunk_by(|left, right| left.is_ascii_alphanumeric() && right.is_ascii_alphanumeric());
    pieces.map(|characters| piece(&String::from_iter(characters))).collect()
}
