//! Random rules, made from the top down, so that each is used. Most alternatives begin with a
//! keyword of their own, which keeps conflicts rare; LALRPOP itself finds those that remain.

use fastrand::Rng;

use super::construct::Construct;
use super::draft::Draft;
use super::grammar::{Alternative, Condition, Goal, Grammar, Parameters, Part, Rule, Symbol};
use super::header::{Header, Token};

const MOST_RULES: usize = 7;
const MOST_DEPTH: u32 = 4;
const NODE: Option<&str> = Some("Node");

/// Each with whether it holds when the feature `on` is enabled, and `off` is not.
const PREDICATES: [(&str, bool); 6] = [
    (r#"feature = "on""#, true),
    (r#"feature = "off""#, false),
    (r#"not(feature = "off")"#, true),
    (r#"not(feature = "on")"#, false),
    (r#"any(feature = "off", feature = "on")"#, true),
    (r#"all(feature = "on", feature = "off")"#, false),
];

const CONDITIONS: [(Construct, Condition); 6] = [
    (Construct::Equality, Condition { text: r#"== "all""#, holds: [true, false, false] }),
    (Construct::Equality, Condition { text: r#"!= "none""#, holds: [true, true, false] }),
    (Construct::Equality, Condition { text: r#"!= "all""#, holds: [false, true, true] }),
    (Construct::Matching, Condition { text: r#"~~ "o.e""#, holds: [false, true, true] }),
    (Construct::Matching, Condition { text: r#"~~ "^(all|none)$""#, holds: [true, false, true] }),
    (Construct::Matching, Condition { text: r#"!~ "^s""#, holds: [true, false, true] }),
];

/// The rule in which a symbol stands.
#[derive(Clone, Copy)]
struct Place {
    rule: usize,
    parameters: Parameters,
    is_inline: bool,
    /// How many rules, groups and lists are around the symbol.
    depth: u32,
}

impl Place {
    fn deeper(self) -> Place {
        Place { depth: self.depth + 1, ..self }
    }

    /// The rule as it uses itself.
    fn itself(self) -> Symbol {
        let argument = self.parameters.symbol.then(|| Box::new(Symbol::Parameter));
        Symbol::Rule(self.rule, argument, self.parameters.goal.then_some(Goal::PassedOn))
    }
}

pub fn grammar(header: Header, rng: Rng) -> Grammar {
    let mut draft = Draft::new(header, rng);
    draft.grammar.rules.push(Rule::default());
    let place = Place { rule: 0, parameters: Parameters::default(), is_inline: false, depth: 0 };
    let alternatives = draft.general(place);
    let prefix = if draft.tries(Construct::Restricted, 30) { "pub(crate) " } else { "pub " };
    let (prefix, name, parameters) = (prefix.into(), "Top".into(), place.parameters);
    draft.grammar.rules[0] = Rule { prefix, name, parameters, value_type: NODE, alternatives };
    draft.grammar
}

impl Draft {
    /// Adds a rule, and gives its position.
    fn rule(&mut self, around: Place) -> usize {
        let index = self.grammar.rules.len();
        self.grammar.rules.push(Rule::default());
        let goal = self.chance(if around.parameters.goal { 70 } else { 35 });
        let mut parameters = Parameters { symbol: self.chance(25), goal };
        let kind = self.rng.u32(..100);
        match kind {
            0..12 => parameters = Parameters::default(),
            12..24 => parameters = Parameters { symbol: true, goal: false },
            _ => {}
        }
        let is_inline = kind >= 12 && self.tries(Construct::Inline, 30);
        let place = Place { rule: index, parameters, is_inline, depth: around.depth + 1 };
        let (value_type, alternatives) = match kind {
            0..12 => (NODE, self.operators(place)),
            12..24 => (Some("Vec<T>"), self.separated_list()),
            24..42 => (None, self.inferred(place)),
            42..48 => (Some("()"), self.without_value(place)),
            _ => (NODE, self.general(place)),
        };
        if parameters != Parameters::default() {
            self.uses(Construct::Macro, ());
        }
        // The order of names is that in which LALRPOP inlines, which positions depend on.
        let name = format!("{}{index}x", self.pick(&["Ra", "Rz", "B", "W"]));
        let prefix = if is_inline { "#[inline]\n" } else { "" }.into();
        self.grammar.rules[index] = Rule { prefix, name, parameters, value_type, alternatives };
        if value_type == NODE && self.tries(Construct::CfgRule, 12) {
            self.add_disabled_twin(place);
        }
        index
    }

    fn add_disabled_twin(&mut self, place: Place) {
        let symbols = vec![self.keyword()];
        let alternatives = vec![self.with_action(symbols, place.is_inline)];
        let mut twin = Rule { alternatives, ..self.grammar.rules[place.rule].clone() };
        twin.prefix += "#[cfg(not(feature = \"on\"))]\n";
        self.grammar.rules[place.rule].prefix += "#[cfg(feature = \"on\")]\n";
        self.grammar.rules.push(twin);
    }

    /// The alternatives of a rule whose value is a `Node`. The first always exists, and ends.
    fn general(&mut self, place: Place) -> Vec<Alternative> {
        let mut rows = vec![self.row(place)];
        for _ in 0..self.rng.usize(usize::from(place.parameters.goal || place.depth == 0)..3) {
            rows.push(self.row(place));
        }
        if self.tries(Construct::Empty, 25) {
            rows.push(self.with_positions(Vec::new()));
        }
        if !place.is_inline && self.chance(20) {
            let row = [vec![place.itself()], self.row(place)].concat();
            rows.push(self.with_positions(row));
        }
        if self.tries(Construct::Recovery, 18) {
            let (before, after) = (self.chance(50), self.chance(60));
            let row = [
                before.then(|| self.keyword()),
                Some(Symbol::Error),
                after.then(|| self.keyword()),
            ];
            rows.push(self.with_positions(row.into_iter().flatten().collect()));
        }
        let mut all: Vec<_> =
            rows.into_iter().map(|row| self.with_action(row, place.is_inline)).collect();
        if !place.is_inline && self.chance(15) {
            let (open, close) = (Part::Plain(self.keyword()), Part::Plain(self.keyword()));
            let parts = vec![open, Part::Chosen(place.itself()), close];
            all.push(Alternative { parts, ..Alternative::default() });
        }
        all[1..].iter_mut().for_each(|alternative| self.restrict(alternative, place));
        all
    }

    /// May give `alternative` a condition or a `#[cfg]`.
    fn restrict(&mut self, alternative: &mut Alternative, place: Place) {
        // LALRPOP allows neither where there is no symbol.
        if alternative.parts.is_empty() {
            return;
        }
        if place.parameters.goal && self.chance(75) {
            let (construct, condition) = self.pick(&CONDITIONS);
            alternative.condition = self.uses(construct, Some(condition));
        }
        if self.tries(Construct::CfgAlternative, 12) {
            let (predicate, holds) = self.pick(&PREDICATES);
            alternative.attributes += &format!("#[cfg({predicate})] ");
            alternative.is_disabled = !holds;
        }
    }

    /// One row with no action, and perhaps another that chooses the same symbols.
    fn inferred(&mut self, place: Place) -> Vec<Alternative> {
        let row = self.row(place);
        let first = Alternative { parts: self.marked(row), ..Alternative::default() };
        let mut all = vec![first.clone()];
        if first.parts.iter().any(|part| matches!(part, Part::Chosen(_))) && self.chance(50) {
            let parts = [vec![Part::Plain(self.keyword())], first.parts].concat();
            all.push(Alternative { parts, ..Alternative::default() });
            self.restrict(&mut all[1], place);
        }
        self.uses(Construct::InferredType, all)
    }

    fn without_value(&mut self, place: Place) -> Vec<Alternative> {
        let alternative = |action: &str| {
            let parts = self.row(place).into_iter().map(Part::Plain).collect();
            Alternative { parts, action: action.into(), ..Alternative::default() }
        };
        let all = ["", "=> ()"].map(alternative).into();
        self.uses(Construct::UnitType, all)
    }

    /// The usual ways to write a list with separators, which an importer may recognise.
    fn separated_list(&mut self) -> Vec<Alternative> {
        let (item, separator) = (Part::Chosen(Symbol::Parameter), Part::Plain(self.keyword()));
        let label = |name: &str, symbol| Part::Labelled(name.into(), symbol);
        let many = |parts| label("mut all", Symbol::Repeat(Box::new(Symbol::Group(parts)), '*'));
        let optional = Symbol::Repeat(Box::new(Symbol::Parameter), '?');
        let (parts, action) = match self.rng.u32(..3) {
            0 => (
                vec![many(vec![item, separator]), label("last", optional)],
                "=> { all.extend(last); all }",
            ),
            1 => (
                vec![many(vec![item, separator]), label("last", Symbol::Parameter)],
                "=> { all.push(last); all }",
            ),
            _ => (
                vec![label("first", Symbol::Parameter), many(vec![separator, item])],
                "=> { all.insert(0, first); all }",
            ),
        };
        let only = Alternative { parts, action: action.into(), ..Alternative::default() };
        self.uses(Construct::SeparatedList, vec![only])
    }

    /// An atom, and levels of operators in any order. A second operator may inherit its level.
    fn operators(&mut self, place: Place) -> Vec<Alternative> {
        let mut atom = self.with_action(vec![Symbol::Token(Token::Number)], false);
        atom.attributes = "#[precedence(level=\"0\")] ".into();
        let mut levels = Vec::new();
        for level in [2, 10, 11].into_iter().take(self.rng.usize(2..=3)) {
            let side = self.pick(&["left", "right", "none", "all", ""]);
            let mut attributes = format!("#[precedence(level=\"{level}\")] ");
            if !side.is_empty() {
                attributes += &self.uses(Construct::Assoc, format!("#[assoc(side=\"{side}\")] "));
            }
            // `e` is the rule, and `k` a keyword.
            let shapes: &[&str] = match side {
                "left" => &["eke", "ek", "ekeke", "ke"],
                "right" => &["eke", "ke", "ekeke"],
                "none" => &["eke", "ke", "ek"],
                _ => &["ke", "kek"],
            };
            let mut alternatives = Vec::new();
            for _ in 0..self.rng.usize(1..=2) {
                let shape = self.pick(shapes).chars();
                let row = shape.map(|it| if it == 'e' { place.itself() } else { self.keyword() });
                let row = row.collect();
                let row = self.with_positions(row);
                let attributes = std::mem::take(&mut attributes);
                alternatives.push(Alternative { attributes, ..self.with_action(row, false) });
            }
            levels.push(alternatives);
        }
        self.rng.shuffle(&mut levels);
        self.uses(Construct::Precedence, [vec![atom], levels.concat()].concat())
    }

    /// Symbols that match at least one token.
    fn row(&mut self, place: Place) -> Vec<Symbol> {
        let (least, has_keyword_first) = (usize::from(place.depth < 2), self.chance(70));
        let mut row: Vec<_> = (0..self.rng.usize(least..=2)).map(|_| self.symbol(place)).collect();
        if place.depth == 0 && self.grammar.rules.len() < MOST_RULES {
            row.push(self.use_of_rule(place));
        }
        let keyword = self.keyword();
        row.insert(if has_keyword_first { 0 } else { self.rng.usize(..=row.len()) }, keyword);
        self.with_positions(row)
    }

    fn with_positions(&mut self, mut row: Vec<Symbol>) -> Vec<Symbol> {
        for index in (0..=row.len()).rev() {
            if let Some(position) = self.position(28) {
                row.insert(index, position);
            }
        }
        row
    }

    fn marked(&mut self, row: Vec<Symbol>) -> Vec<Part> {
        if self.chance(70) { self.choose(row) } else { row.into_iter().map(Part::Plain).collect() }
    }

    fn symbol(&mut self, place: Place) -> Symbol {
        let operator = match self.rng.u32(..100) {
            0..22 => self.uses(Construct::Option, '?'),
            22..32 => self.uses(Construct::List, '*'),
            32..38 => self.uses(Construct::List, '+'),
            _ => return self.operand(place),
        };
        Symbol::Repeat(Box::new(self.operand(place)), operator)
    }

    fn operand(&mut self, place: Place) -> Symbol {
        match self.rng.u32(..100) {
            0..50 if place.parameters.symbol && self.chance(70) => Symbol::Parameter,
            _ if place.depth >= MOST_DEPTH => self.token(),
            0..35 => self.use_of_rule(place),
            35..55 => {
                let row = self.row(Place { depth: place.depth + 2, ..place });
                let parts = self.marked(row);
                self.uses(Construct::Group, Symbol::Group(parts))
            }
            _ => self.token(),
        }
    }

    /// A use of a new rule or of a finished one.
    fn use_of_rule(&mut self, place: Place) -> Symbol {
        let count = self.grammar.rules.len();
        let rule = if count < MOST_RULES && self.chance(85) {
            self.rule(place)
        } else {
            self.rng.usize(..count)
        };
        let Rule { name, parameters, prefix, .. } = &self.grammar.rules[rule];
        if name.is_empty() || prefix.contains("cfg(not") {
            return self.token();
        }
        let parameters = *parameters;
        let argument = parameters.symbol.then(|| Box::new(self.operand(place.deeper())));
        let goal = parameters.goal.then(|| match place.parameters.goal && self.chance(75) {
            true => Goal::PassedOn,
            false => Goal::Literal(self.rng.usize(..3)),
        });
        Symbol::Rule(rule, argument, goal)
    }
}
