//! What the railroad diagrams show: the rules as they are written. `railroad.js` lays them out.

use indexmap::IndexMap;
use lrgen::read::ast::{Atom, File, Name, Rule, Spanned, Term};
use serde_json::{Value, json};

/// The definitions of each rule, of which there may be several.
type Definitions<'a> = IndexMap<&'a str, Vec<&'a Rule>>;

/// What the names in one definition stand for.
struct Scope<'a> {
    rules: &'a Definitions<'a>,
    parameters: &'a [Name],
}

impl Scope<'_> {
    fn is_parameter(&self, name: &str) -> bool {
        self.parameters.iter().any(|parameter| parameter.value == name)
    }

    /// Adds the rules and tokens that `term` names.
    fn add_uses(&self, term: &Term, uses: &mut IndexMap<String, ()>) {
        match term {
            Term::Atom(Atom::Name(name)) if self.is_parameter(name) => {}
            Term::Atom(atom) => _ = uses.insert(atom.to_string(), ()),
            Term::Instance(name, _) => _ = uses.insert(name.value.clone(), ()),
            _ => {}
        }
        term.operands().into_iter().for_each(|term| self.add_uses(&term.value, uses));
    }
}

enum Diagram {
    Token(String),
    Rule(String),
    /// The name of a parameterised rule, and its use as it is written.
    Instance(String, String),
    /// What is neither a rule nor a token: a parameter, a `%if`, `@L` or `@R`.
    Parameter(String),
    Sequence(Vec<Diagram>),
    Choice(Vec<Diagram>),
    Optional(Box<Diagram>),
    /// `body` once or more, with `separator`, which may be an empty sequence, on the way back.
    Loop {
        body: Box<Diagram>,
        separator: Box<Diagram>,
    },
}

/// The heading, the doc comment, the diagram and the uses of each rule, in file order.
pub fn describe(file: &File) -> Value {
    let mut rules = Definitions::new();
    for rule in &file.rules {
        rules.entry(&rule.name.value).or_default().push(rule);
    }
    let describe_rule = |(name, definitions): (&&str, &Vec<&Rule>)| {
        let docs = definitions.iter().flat_map(|rule| &rule.docs).map(|line| line.trim());
        let (mut branches, mut uses) = (Vec::new(), IndexMap::new());
        for rule in definitions {
            let scope = Scope { rules: &rules, parameters: &rule.parameters };
            for alternative in &rule.alternatives {
                let terms = alternative.parts.iter().map(|part| &part.term.value);
                terms.clone().for_each(|term| scope.add_uses(term, &mut uses));
                let conditions =
                    alternative.conditions.iter().map(|it| Diagram::Parameter(it.to_string()));
                branches.push(
                    terms.map(|term| Diagram::of_term(term, &scope)).chain(conditions).collect(),
                );
            }
        }
        json!({
            "name": name,
            "parameters": Value::from_iter(definitions[0].parameters.iter().map(|name| name.value.as_str())),
            "isInline": definitions.iter().any(|rule| rule.is_inline),
            "docs": Vec::from_iter(docs).join("\n"),
            "diagram": Diagram::of_branches(branches).to_json(),
            "uses": Value::from_iter(uses.into_keys()),
        })
    };
    rules.iter().map(describe_rule).collect()
}

impl Diagram {
    /// A choice of sequences. The empty ones become one way round the others.
    fn of_branches(branches: Vec<Vec<Diagram>>) -> Diagram {
        let (empty, filled): (Vec<_>, Vec<_>) = branches.into_iter().partition(Vec::is_empty);
        if filled.is_empty() {
            return Diagram::Sequence(Vec::new());
        }
        let choice = Diagram::Choice(filled.into_iter().map(Diagram::Sequence).collect());
        if empty.is_empty() { choice } else { Diagram::Optional(Box::new(choice)) }
    }

    fn of_term(term: &Term, scope: &Scope<'_>) -> Diagram {
        let boxed = |term: &Spanned<Term>| Box::new(Diagram::of_term(&term.value, scope));
        match term {
            Term::Atom(Atom::Name(name)) if scope.is_parameter(name) => {
                Diagram::Parameter(name.clone())
            }
            Term::Atom(Atom::Name(name)) if scope.rules.contains_key(name.as_str()) => {
                Diagram::Rule(name.clone())
            }
            Term::Atom(atom) => Diagram::Token(atom.to_string()),
            Term::Position(side) => Diagram::Parameter(side.to_string()),
            Term::Instance(name, _) => Diagram::Instance(name.value.clone(), term.to_string()),
            Term::Optional(inner) => Diagram::Optional(boxed(inner)),
            Term::List { item, separator, may_be_empty } => {
                let separator = separator
                    .as_deref()
                    .map_or_else(|| Box::new(Diagram::Sequence(Vec::new())), boxed);
                let list = Diagram::Loop { body: boxed(item), separator };
                if *may_be_empty { Diagram::Optional(Box::new(list)) } else { list }
            }
            Term::Group(choices) => {
                let branch = |terms: &Vec<_>| terms.iter().map(|term| *boxed(term)).collect();
                Diagram::of_branches(choices.iter().map(branch).collect())
            }
        }
    }

    /// `[kind, parts…]`. A sequence or a choice of one part is that part.
    fn to_json(&self) -> Value {
        let group = |kind: &str, parts: &[Diagram]| match parts {
            [only] => only.to_json(),
            _ => [kind.into()].into_iter().chain(parts.iter().map(Diagram::to_json)).collect(),
        };
        match self {
            Diagram::Token(name) => json!(["token", name]),
            Diagram::Rule(name) => json!(["rule", name]),
            Diagram::Instance(name, written) => json!(["rule", name, written]),
            Diagram::Parameter(name) => json!(["parameter", name]),
            Diagram::Sequence(parts) => group("sequence", parts),
            Diagram::Choice(branches) => group("choice", branches),
            Diagram::Optional(body) => json!(["optional", body.to_json()]),
            Diagram::Loop { body, separator } => {
                json!(["loop", body.to_json(), separator.to_json()])
            }
        }
    }
}
