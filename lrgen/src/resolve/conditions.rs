//! Checks each `%if`, and finds the parameters that conditions look at.
//!
//! ```text
//! Sum<Goal> = Sum<Goal> "+" Atom<Goal> | Atom<Goal>;
//! Atom<Goal> = NAME | NAME "{" "}" %if Goal == "all";
//! ```
//!
//! The parameter of `Atom` is compared, and so is that of `Sum`, which is passed on to it. The
//! literal in `Sum<"all">` therefore becomes a token only if expansion finds it in an alternative.

use indexmap::{IndexMap, IndexSet};

use super::tokens::Tokens;
use crate::diagnostic::{Diagnostic, Diagnostics, closest};
use crate::read::ast::{Atom, Condition, File, Rule, Term};

/// The name of a rule, and the position of one of its parameters.
pub type Parameter<'a> = (&'a str, usize);

/// Reports the faults of all conditions, and gives the parameters that are compared.
pub fn check<'a>(
    file: &'a File,
    tokens: &Tokens,
    diagnostics: &mut Diagnostics,
) -> IndexSet<Parameter<'a>> {
    let mut compared = IndexSet::new();
    if file.rules.iter().all(|rule| conditions(rule).next().is_none()) {
        return compared;
    }
    let arguments = Arguments::of(file, tokens);
    for rule in &file.rules {
        for condition in conditions(rule) {
            match parameter(rule, &condition.parameter.value) {
                Some(parameter) => _ = compared.insert(parameter),
                None => diagnostics.push(no_such_parameter(rule, condition)),
            }
            if !diagnostics.has_errors() {
                arguments.warn_of_unknown_literals(file, tokens, condition, diagnostics);
            }
        }
    }
    let mut next = 0;
    while let Some(parameter) = compared.get_index(next) {
        next += 1;
        compared.extend(arguments.passed_to.get(parameter).into_iter().flatten());
    }
    compared
}

fn conditions(rule: &Rule) -> impl Iterator<Item = &Condition> {
    rule.alternatives.iter().flat_map(|alternative| &alternative.conditions)
}

fn parameter<'a>(rule: &'a Rule, name: &str) -> Option<Parameter<'a>> {
    let position = rule.parameters.iter().position(|parameter| parameter.value == name)?;
    Some((&rule.name.value, position))
}

fn no_such_parameter(rule: &Rule, Condition { parameter, .. }: &Condition) -> Diagnostic {
    let (name, wanted) = (&rule.name.value, &parameter.value);
    let help = match closest(wanted, &mut rule.parameters.iter().map(|it| it.value.as_str())) {
        Some(meant) => format!("did you mean `{meant}`?"),
        None => format!("declare it, as in `{name}<{wanted}>`, and give it a literal at each use"),
    };
    Diagnostic::error(parameter.span, format!("`{name}` has no parameter `{wanted}`")).help(help)
}

/// The arguments of all instances in a grammar.
#[derive(Default)]
struct Arguments<'a> {
    /// For each parameter, those of other rules that are given to it.
    passed_to: IndexMap<Parameter<'a>, Vec<Parameter<'a>>>,
    /// The names and literals that are given to any, each in the spelling that is compared.
    given: IndexSet<String>,
}

impl<'a> Arguments<'a> {
    fn of(file: &'a File, tokens: &Tokens) -> Self {
        let mut all = Arguments::default();
        for rule in &file.rules {
            for term in rule.terms() {
                let Term::Instance(callee, arguments) = term else { continue };
                for (position, argument) in arguments.iter().enumerate() {
                    let Term::Atom(atom) = &argument.value else { continue };
                    all.given.insert(tokens.spelling(atom));
                    if let Atom::Name(name) = atom {
                        let passed = all.passed_to.entry((&callee.value, position)).or_default();
                        passed.extend(parameter(rule, name));
                    }
                }
            }
        }
        all
    }

    /// A literal that no rule is given is most likely misspelt.
    fn warn_of_unknown_literals(
        &self,
        file: &File,
        tokens: &Tokens,
        condition: &Condition,
        diagnostics: &mut Diagnostics,
    ) {
        for literal in &condition.literals {
            let spelling = tokens.spelling(&literal.value);
            let is_known = self.given.contains(&spelling) || file.disabled.may_use(&spelling);
            if is_known || diagnostics.is_full() {
                continue;
            }
            let message = format!("no rule is given `{}` as an argument", literal.value);
            let warning = Diagnostic::advisory(literal.span, message);
            diagnostics.push(
                match closest(&spelling, &mut self.given.iter().map(String::as_str)) {
                    Some(meant) => warning.help(format!("did you mean `{meant}`?")),
                    None => warning,
                },
            );
        }
    }
}
