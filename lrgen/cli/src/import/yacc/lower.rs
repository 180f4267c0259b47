//! Turns a yacc grammar into the library's syntax tree, with spans into the yacc file.
//!
//! A token such as `'+'` is declared under that very spelling as its name, so output shows it so.

use lrgen::read::ast::{self, Atom, Matcher, Setting, Spanned};
use lrgen::source::Span;

use super::grammar::{Grammar, Production, Role, Symbol};
use super::tree::Settings;

pub fn lower(grammar: &Grammar) -> ast::File {
    let mut file = ast::File::new(grammar.file());
    file.keywords_are_names = true;
    file.end_names = grammar.ends().map(|id| grammar.symbols[id].written.to_string()).collect();
    file.settings = settings(&grammar.settings);
    file.tokens.push(token(None, None, Matcher::Pattern(grammar.skip.clone()), file.start));
    // Named tokens come first, as they do after `import`, so the tables have their columns alike.
    let named = grammar.named_tokens().into_iter().map(|id| &grammar.symbols[id]);
    let unnamed = grammar
        .used_tokens
        .iter()
        .map(|&id| &grammar.symbols[id])
        .filter(|symbol| symbol.name().is_none() && !symbol.is_plain_literal());
    for symbol in named.filter(|symbol| symbol.first_use.is_some()).chain(unnamed) {
        let name = if symbol.is_plain_literal() { &symbol.written } else { symbol.spelling() };
        let (display, text) =
            (symbol.description().cloned(), Matcher::Literal(symbol.text.clone()));
        file.tokens.push(token(Some(name.to_string()), display, text, symbol.span));
    }
    for (associativity, tokens) in &grammar.precedence {
        let symbols =
            tokens.iter().map(|token| at(token.span, atom(&grammar.symbols[token.value])));
        file.precedence.push(ast::PrecedenceLine {
            associativity: *associativity,
            symbols: symbols.collect(),
        });
    }
    file.rules = grammar.definitions().map(|productions| rule(grammar, productions)).collect();
    file
}

fn at<T>(span: Span, value: T) -> Spanned<T> {
    Spanned { value, span }
}

fn settings(settings: &Settings) -> Vec<Spanned<Setting>> {
    let Settings { algorithm, expect_shift_reduce, expect_reduce_reduce } = settings;
    let declared = [
        algorithm.as_ref().map(|it| at(it.span, Setting::Algorithm(it.value))),
        expect_shift_reduce.as_ref().map(|it| at(it.span, Setting::ExpectShiftReduce(it.value))),
        expect_reduce_reduce.as_ref().map(|it| at(it.span, Setting::ExpectReduceReduce(it.value))),
    ];
    declared.into_iter().flatten().collect()
}

fn token(
    name: Option<String>,
    display: Option<String>,
    matcher: Matcher,
    span: Span,
) -> ast::TokenDeclaration {
    ast::TokenDeclaration {
        display,
        ..ast::TokenDeclaration::plain(
            name.map(|name| at(span, Atom::Name(name))),
            at(span, matcher),
        )
    }
}

fn rule(grammar: &Grammar, productions: &[Production]) -> ast::Rule {
    let target = &grammar.symbols[productions[0].target];
    let span = if target.role == Role::MidRule { target.span } else { productions[0].definition };
    ast::Rule {
        docs: Vec::new(),
        visibility: target.is_start.then(|| "pub".into()),
        is_inline: false,
        display: None,
        parameters: Vec::new(),
        name: at(span, target.written.to_string()),
        value_type: None,
        alternatives: productions
            .iter()
            .map(|production| alternative(grammar, production))
            .collect(),
    }
}

fn alternative(grammar: &Grammar, production: &Production) -> ast::Alternative {
    let parts = production.parts.iter().map(|part| ast::Part {
        label: None,
        term: at(part.span, ast::Term::Atom(atom(&grammar.symbols[part.symbol]))),
    });
    let precedence = production.precedence.as_ref().map(|token| {
        let symbol = &grammar.symbols[token.value];
        at(
            token.span,
            if symbol.is_unused() { Atom::Literal(symbol.text.clone()) } else { atom(symbol) },
        )
    });
    ast::Alternative {
        span: production.span,
        parts: parts.collect(),
        precedence,
        conditions: Vec::new(),
        action: None,
    }
}

fn atom(symbol: &Symbol) -> Atom {
    if symbol.is_plain_literal() {
        Atom::Literal(symbol.text.clone())
    } else {
        Atom::Name(symbol.spelling().to_string())
    }
}
