//! Prints the `.lr` file, in the order of the original.

mod layout;
mod lexer;
mod printer;
mod rule;
mod term;
mod writer;

use lrgen::diagnostic::{Diagnostic, Diagnostics};
use lrgen::source::Span;

use super::adapter::{self, Interface};
use super::ast::{Alternative, Extern, Header, Item, ItemKind, Rule, SymbolKind};
use super::inlining;
use super::names::Taken;
use super::rust;
use super::scan::tokens_of;
pub use printer::Analysis;
use printer::Printer;
pub use writer::Writer;

pub fn print<'a>(
    of: &'a Analysis<'a>,
    interface: &Interface,
    has_adapter: bool,
    mut taken: Taken,
    diagnostics: &'a mut Diagnostics,
) -> Writer {
    let grammar = of.grammar;
    let mut symbols = grammar.alternatives().flat_map(Alternative::all_symbols);
    let mut printer = Printer {
        of,
        out: Writer::default(),
        recovery: taken.claim("Recovery"),
        taken,
        helpers: Default::default(),
        has_positions: symbols.any(|it| matches!(it.kind, SymbolKind::Start | SymbolKind::End)),
        printed: Default::default(),
        diagnostics,
    };
    for item in &grammar.items {
        printer.item(item, has_adapter);
    }
    printer.out.lines(&grammar.closing, "");
    printer.helper_rules();
    if printer.has_positions {
        inlining::warn(grammar, &printer.printed, printer.diagnostics);
    }
    if grammar.recovers() {
        printer.out.blank();
        printer.out.line(adapter::recovery_rule(interface, &printer.recovery).trim_end());
    }
    printer.out.end();
    printer.out
}

impl<'a> Printer<'a> {
    fn item(&mut self, item: &'a Item, has_adapter: bool) {
        self.out.lines(&item.trivia.before, "");
        self.out.from(item.span);
        let length = self.out.text().len();
        match &item.kind {
            ItemKind::InnerAttribute(attribute) => self.inner_attribute(attribute, item.span),
            ItemKind::Use(code) => self.out.line(&format!("{code};")),
            ItemKind::Header(header) => self.header(header, has_adapter),
            ItemKind::Extern(external) => self.external(external),
            ItemKind::Match(_) => self.generated_lexer(),
            ItemKind::Rule(rule) => self.rule(rule),
        }
        match &item.trivia.after {
            Some(comment) if self.out.text().len() == length => self.out.line(comment),
            comment => self.out.comment_after(comment.as_ref()),
        }
    }

    fn inner_attribute(&mut self, attribute: &str, span: Span) {
        attribute.lines().for_each(|line| self.out.line(&format!("// {line}")));
        let message = "a `.lr` file has no inner attributes, so this is imported as a comment";
        let help = "put it on the module that includes the parser";
        self.diagnostics.push(Diagnostic::warning(span, message).help(help));
    }

    fn header(&mut self, header: &Header, has_adapter: bool) {
        let grammar = self.of.grammar;
        let has_own_lexer = grammar.token_enum().is_some();
        if !has_own_lexer && self.needs_token_type() {
            // Callers of LALRPOP's module may name it too.
            self.out.line(if has_adapter {
                "%code { pub(crate) use lalrpop_util::lexer::Token; }"
            } else {
                "use lalrpop_util::lexer::Token;"
            });
            self.out.blank();
        }
        let push = grammar.rules().find(|it| it.name.value == "Push" && it.visibility.is_some());
        if let Some(rule) = push.filter(|_| has_adapter && has_own_lexer) {
            let message =
                "the adapter's `PushParser` would clash with the one that lrgen generates";
            let help = "rename this rule, and import its parser as `PushParser` where it is called";
            self.diagnostics.push(Diagnostic::error(rule.name.span, message).help(help));
        }
        let generics: Vec<_> =
            header.generics.iter().filter(|it| *it != "'input").cloned().collect();
        let bounds: Vec<_> = header.bounds.iter().map(|bound| bound.text.as_str()).collect();
        if !bounds.is_empty() {
            self.out.line(&format!(
                "%generics <{}> where {};",
                generics.join(", "),
                bounds.join(", ")
            ));
        } else if !generics.is_empty() {
            self.out.line(&format!("%generics <{}>;", generics.join(", ")));
        }
        for parameter in &header.parameters {
            self.out.lines(&parameter.trivia.before, "");
            self.out
                .line(&format!("%param {}: {};", parameter.name.value, parameter.value_type.text));
            self.out.comment_after(parameter.trivia.after.as_ref());
        }
        let mut actions = grammar.rules().flat_map(Rule::actions);
        if !has_own_lexer && actions.any(|action| rust::variables(&action.code).contains("input")) {
            self.out.line("%source input;");
        }
        if grammar.has_fallible_action() {
            self.out.line(&format!(
                "%error lalrpop_util::ParseError{};",
                self.of.types.error_arguments
            ));
        }
        if has_adapter || grammar.recovers() {
            self.out.line("%errors lalrpop;");
        }
        if !has_own_lexer && grammar.match_blocks().is_none() {
            self.out.blank();
            self.generated_lexer();
        }
    }

    /// Whether the grammar names the `Token` that LALRPOP imports along with its lexer.
    fn needs_token_type(&self) -> bool {
        let grammar = self.of.grammar;
        let parameters = grammar.header().parameters.iter().map(|it| &it.value_type);
        let types = grammar.rules().flat_map(|rule| &rule.value_type).chain(parameters);
        let actions = grammar.rules().flat_map(Rule::actions).map(|action| &action.code);
        let is_imported = grammar.items.iter().any(|item| {
            matches!(&item.kind, ItemKind::Use(code) if tokens_of(code).iter().any(|it| it.text == "Token"))
        });
        !is_imported
            && types
                .map(|it| &it.text)
                .chain(actions)
                .any(|it| rust::variables(it).contains("Token"))
    }

    fn external(&mut self, external: &Extern) {
        self.out.lines(&external.comments, "");
        let Some(tokens) = &external.tokens else { return };
        let error = external.error.as_ref().map_or("&'static str", |written| &written.text);
        self.out.line(&format!("%extern {}, {error};", tokens.token_type.text));
        if self.of.types.location() != "usize" {
            self.out.line(&format!("%location {};", self.of.types.location()));
        }
        self.out.blank();
        self.own_lexer(tokens);
    }
}
