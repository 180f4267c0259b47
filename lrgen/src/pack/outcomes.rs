//! Numbers what a match can end in: a terminal, a table of keywords, skipped text, or a rule that
//! changes the mode or calls a scanner.

use indexmap::IndexMap;
use lrgen_tables::collections::index::{Id, IdVec};

use super::format::Rule;
use super::keywords::PackedKeywords;
use crate::grammar::{Grammar, Matcher, ModeChange, Spanned};
use crate::lexer::{Lexer, RuleId};

/// What a match of each rule ends in.
pub struct Outcomes {
    pub of_rule: IdVec<RuleId, usize>,
    pub count: usize,
    pub keywords: Vec<PackedKeywords>,
    pub rules: Vec<Rule>,
    pub scanners: Vec<Option<Spanned<String>>>,
    /// The outcome that only skips its text.
    pub skip: usize,
}

impl Outcomes {
    pub fn of(grammar: &Grammar, lexer: &Lexer) -> Outcomes {
        let rule = |id: RuleId| &grammar.lexer_rules[id.index()];
        let mut hosts = IndexMap::<_, Vec<_>>::new();
        for &(keyword, host) in &lexer.keywords {
            if let (Matcher::Literal(text), Some(terminal), Some(otherwise)) =
                (&rule(keyword).matcher.value, rule(keyword).terminal, rule(host).terminal)
            {
                hosts.entry((host, otherwise)).or_default().push((text.clone(), terminal));
            }
        }
        let first_host = grammar.terminals.len() + 1;
        let skip = first_host + hosts.len();
        let only_skips = Rule { terminal: None, change: ModeChange::Stay };
        let (mut rules, mut scanners) = (vec![only_skips], vec![None]);
        let outcome = |id: RuleId| match rule(id).terminal {
            terminal if !rule(id).is_plain() => {
                rules.push(Rule { terminal: terminal.map(Id::index), change: rule(id).change });
                scanners.push(rule(id).scanner.clone());
                skip + rules.len() - 1
            }
            Some(terminal) => hosts
                .get_index_of(&(id, terminal))
                .map_or(terminal.index(), |host| first_host + host),
            None => skip,
        };
        let of_rule = (0..grammar.lexer_rules.len()).map(RuleId::new).map(outcome).collect();
        let table = |((_, otherwise), words)| {
            PackedKeywords::new(otherwise, words, grammar.settings.ignores_case)
        };
        Outcomes {
            of_rule,
            count: skip + rules.len(),
            keywords: hosts.into_iter().map(table).collect(),
            rules,
            scanners,
            skip,
        }
    }
}
