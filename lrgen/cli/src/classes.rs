//! Which classes a grammar belongs to, and why it got the table that it did.

use lrgen::Algorithm;
use lrgen::pipeline::Analysed;
use lrgen_tables::table::Table;

use crate::ll1;

pub struct Classes {
    pub all: [Class; 5],
    /// Why the table is of its algorithm.
    pub reason: String,
}

pub struct Class {
    /// Its key in JSON.
    pub key: &'static str,
    pub name: &'static str,
    /// Whether the rules alone, with no help from precedence, put the grammar in it.
    pub has_grammar: bool,
}

impl Classes {
    /// None if a table that the answer needs would be past the limits.
    pub fn of(analysed: &Analysed, table: &Table, is_forced: bool) -> Option<Classes> {
        let Analysed { grammar, bare, sets, .. } = analysed;
        let construction = lrgen::tables::construction(bare, sets).ok()?;
        let is_in = |algorithm| {
            construction.lookaheads(algorithm).ok().map(|lookaheads| lookaheads.is_deterministic())
        };
        let is_lalr = is_in(Algorithm::Lalr)?;
        // For an LR(1) grammar that is not LALR(1), `auto` would have split states.
        let is_lr1 = is_lalr
            || match table.algorithm {
                Algorithm::Ielr | Algorithm::Lr1 => table.is_deterministic(),
                _ => is_forced && is_in(Algorithm::Ielr)?,
            };
        let all = [
            ("ll1", "LL(1)", is_lr1 && ll1::clashes(analysed).is_empty()),
            ("lr0", "LR(0)", is_lalr && is_in(Algorithm::Lr0)?),
            ("slr", "SLR(1)", is_lalr && is_in(Algorithm::Slr)?),
            ("lalr", "LALR(1)", is_lalr),
            ("lr1", "LR(1)", is_lr1),
        ]
        .map(|(key, name, has_grammar)| Class { key, name, has_grammar });
        let weaker = match table.algorithm {
            _ if is_forced => return Some(Classes { all, reason: "as asked".into() }),
            Algorithm::Lalr => Algorithm::Slr,
            Algorithm::Ielr => Algorithm::Lalr,
            _ => {
                return Some(Classes {
                    all,
                    reason: "as a stronger one would do no better".into(),
                });
            }
        };
        let difference = construction.table(weaker).ok()?.first_difference(bare, table)?;
        let fault = if difference.is_conflict { "add a conflict" } else { "take the wrong action" };
        let reason =
            format!("as {weaker} would {fault} on {}", grammar.terminals[difference.token].name);
        Some(Classes { all, reason })
    }

    /// `the grammar is LALR(1) and LR(1), but not LL(1), LR(0) or SLR(1)`.
    pub fn sentence(&self) -> String {
        let names = |wanted: bool, conjunction: &str| {
            let classes = self.all.iter().filter(|class| class.has_grammar == wanted);
            let names: Vec<_> = classes.map(|class| class.name.into()).collect();
            lrgen::diagnostic::listed(&names).replace(" and ", conjunction)
        };
        match (names(true, " and "), names(false, " or ")) {
            (is, is_not) if is.is_empty() => format!("the rules alone are not {is_not}"),
            (is, is_not) if is_not.is_empty() => format!("the grammar is {is}"),
            (is, is_not) => format!("the grammar is {is}, but not {is_not}"),
        }
    }
}
