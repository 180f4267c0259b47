//! What to change so that a conflict goes away.
//!
//! Precedence is advised only for an ambiguity. Elsewhere it would silence the conflict and make
//! the parser reject valid input.

mod inline;
mod levels;
mod operators;
mod overlap;
mod spellings;

use lrgen_tables::counterexample::{Counterexample, Derivation};
use lrgen_tables::sets::Sets;
use lrgen_tables::table::{ConflictKind, Table};

use crate::diagnostic::{Diagnostic, listed};
use crate::grammar::{BareGrammar, Grammar, ProductionId, Symbol, TerminalId};
use crate::tables::cause::Cause;
use crate::tables::expanded::{defined_name, is_list, write_prec};
use crate::tables::message::token_name;
use inline::Inliner;
use operators::Advised;

pub struct Adviser<'a> {
    grammar: &'a Grammar,
    sets: &'a Sets,
    inliner: Inliner<'a>,
    advised: Advised,
}

impl<'a> Adviser<'a> {
    pub fn new(grammar: &'a Grammar, bare: &'a BareGrammar, sets: &'a Sets, table: &Table) -> Self {
        Adviser {
            grammar,
            sets,
            inliner: Inliner::new(grammar, bare, table),
            advised: Advised::default(),
        }
    }

    pub fn advise(
        &mut self,
        error: Diagnostic,
        cause: &Cause,
        example: Option<&Counterexample>,
    ) -> Diagnostic {
        if cause.has_identical_choices(self.grammar) {
            return error.help(self.for_identical(cause));
        }
        if let Some(help) = overlap::advise(self.grammar, cause, example) {
            return error.note(overlap::NOTE).help(help);
        }
        match (example, cause.kind) {
            (Some(Counterexample { is_ambiguous: true, .. }), ConflictKind::ReduceReduce) => {
                error.help(self.for_same_text(cause))
            }
            (
                Some(example @ Counterexample { is_ambiguous: true, .. }),
                ConflictKind::ShiftReduce,
            ) => self.for_ambiguity(error, cause, example),
            _ => self.for_lookahead(error, cause, example),
        }
    }

    fn for_identical(&self, cause: &Cause) -> &'static str {
        let [first, second] =
            [0, 1].map(|index| &self.grammar.productions[cause.cases[0].reductions[index]]);
        if first.span == second.span {
            self.for_same_text(cause)
        } else if first.written == second.written {
            "remove one of them"
        } else {
            "change their options, groups or inlined rules so that only one matches this"
        }
    }

    fn for_same_text(&self, cause: &Cause) -> &'static str {
        let [first, second] =
            [0, 1].map(|index| &self.grammar.productions[cause.cases[0].reductions[index]]);
        if first.target != second.target || first.span != second.span {
            "make only one of them match this text: remove the other, or keep one rule for both and tell the two apart in an action"
        } else if is_list(self.grammar, first.target) && first.symbols != second.symbols {
            "nothing says where one list ends and the next begins: make them one list, or put a token between them"
        } else {
            "two cases of this match the same text: change its options, groups or inlined rules so that only one does"
        }
    }

    fn for_ambiguity(
        &mut self,
        error: Diagnostic,
        cause: &Cause,
        example: &Counterexample,
    ) -> Diagnostic {
        let grammar = self.grammar;
        if cause.operand.is_some() {
            return error.help(operators::advise(grammar, cause, &mut self.advised));
        }
        let token = token_name(grammar, cause.cases[0].token);
        if self.is_dangling(example) {
            let note = format!(
                "this is the \"dangling else\": {token} could belong to the inner construct or to the outer"
            );
            error.note(note).help(format!(
                "to give it to the inner, as most languages do, {}",
                self.prefer_shift(cause)
            ))
        } else {
            error.help(format!("rewrite the rules so that one derivation remains; or, if shifting is always right, {}", self.prefer_shift(cause)))
        }
    }

    /// Whether one construct is opened twice, and either of the two could take the token.
    fn is_dangling(&self, example: &Counterexample) -> bool {
        let [first, second] = example.derivations.each_ref().map(|tree| {
            let Derivation::Node(root, _) = tree else { return None };
            let root = &self.grammar.productions[*root];
            // What stands at both ends is an operand, and opens nothing.
            root.symbols.first().copied().filter(|&opener| {
                opener != Symbol::Nonterminal(root.target) && root.symbols.last() != Some(&opener)
            })
        });
        let before_dot = example.derivations[0].frontier().into_iter().take_while(Option::is_some);
        first == second && before_dot.filter(|&leaf| leaf == first).count() > 1
    }

    /// How to rank the conflict's tokens above its productions.
    fn prefer_shift(&mut self, cause: &Cause) -> String {
        let grammar = self.grammar;
        if self.advised.settles_for_shift(grammar, cause) {
            return "use the precedence lines of the earlier errors".into();
        }
        let (tokens, reductions) = (cause.tokens(), cause.reductions());
        let name = |token: &TerminalId| grammar.terminals[*token].name.clone();
        let unranked = |token: &TerminalId| {
            grammar.terminals[*token].precedence.is_none()
                && !self.advised.names.contains_key(&name(token))
        };
        let shifted: Vec<_> = tokens.iter().filter(|token| unranked(token)).map(name).collect();
        let shifted_line = format!("\n    %precedence {};", shifted.join(" "));
        let is_marked =
            |&id: &ProductionId| self.advised.markers.contains_key(&grammar.productions[id].span);
        let is_ranked =
            |id: &ProductionId| grammar.productions[*id].precedence.is_some() || is_marked(id);
        if shifted.len() == tokens.len() && reductions.iter().all(is_ranked) {
            self.advised.names.extend(shifted.into_iter().map(|name| (name, None)));
            return format!("add below the other precedence lines:{shifted_line}");
        }
        let unmarked: Vec<_> = reductions.iter().copied().filter(|id| !is_marked(id)).collect();
        if unmarked.is_empty() {
            let marker = &self.advised.markers[&grammar.productions[reductions[0]].span];
            let tokens: Vec<_> = tokens.iter().map(|&token| token_name(grammar, token)).collect();
            return format!(
                "put {} on a later precedence line than the `{marker}` of an earlier error",
                listed(&tokens)
            );
        }
        // A token's level passes to every alternative that it is last in, and could hide their
        // conflicts.
        let is_last_once = |token: &TerminalId| {
            grammar.alternatives().filter(|&id| grammar.last_terminal(id) == Some(*token)).count()
                == 1
        };
        let last_token = match reductions[..] {
            [only] if !is_ranked(&only) => grammar
                .last_terminal(only)
                .filter(|token| unranked(token) && !tokens.contains(token) && is_last_once(token)),
            _ => None,
        };
        let marker = last_token.as_ref().map_or_else(|| self.new_marker(cause), name);
        let mut lines = format!("\n    %precedence {marker};");
        if !shifted.is_empty() {
            lines += &shifted_line;
        }
        let is_first = grammar.precedences.is_empty() && self.advised.names.is_empty();
        let place = if is_first { "" } else { " above the other precedence lines" };
        self.advised.names.extend(shifted.into_iter().map(|name| (name, None)));
        self.advised.names.insert(marker.clone(), None);
        if last_token.is_some() {
            return format!("add{place}:{lines}");
        }
        self.advised
            .markers
            .extend(unmarked.iter().map(|&id| (grammar.productions[id].span, marker.clone())));
        format!("{}, and add{place}:{lines}", write_prec(grammar, &marker, &unmarked))
    }

    /// A name for the level of the conflict's productions, after its token if that is one word.
    fn new_marker(&self, cause: &Cause) -> String {
        let grammar = self.grammar;
        let word = grammar.terminals[cause.cases[0].token].name.trim_matches('"');
        let rule = grammar.productions[cause.cases[0].reductions[0]].target;
        let is_word = word.chars().all(|letter| letter.is_ascii_alphanumeric() || letter == '_');
        let stem = if is_word && cause.tokens().len() == 1 {
            format!("BEFORE_{word}")
        } else {
            format!("END_OF_{}", defined_name(grammar, rule))
        };
        let mut marker = grammar.unused_name(&stem.to_uppercase());
        while self.advised.names.contains_key(&marker) {
            marker = grammar.unused_name(&(marker + "_"));
        }
        marker
    }

    fn for_lookahead(
        &mut self,
        mut error: Diagnostic,
        cause: &Cause,
        example: Option<&Counterexample>,
    ) -> Diagnostic {
        let grammar = self.grammar;
        if example.is_some_and(|example| self.second_token_decides(example)) {
            let token = token_name(grammar, cause.cases[0].token);
            error = error.note(format!("in this example the token after {token} tells them apart, but that is a second token of lookahead, and an LR(1) parser has one"));
        }
        let Some(rules) = self.inliner.rules_to_inline(cause) else {
            return error.help("let the parser decide later: have both alternatives begin with the same symbols, or match both with one rule and tell them apart in an action");
        };
        let mut names: Vec<_> =
            rules.iter().map(|&rule| format!("`{}`", defined_name(grammar, rule))).collect();
        names.dedup();
        error.help(format!(
            "inline {}, so that the parser need not decide yet: put `%inline` before the definition",
            listed(&names)
        ))
    }

    /// Whether the symbols after the conflict's token begin with different tokens.
    fn second_token_decides(&self, example: &Counterexample) -> bool {
        let [first, second] = example.derivations.each_ref().map(|tree| {
            let after: Vec<_> =
                tree.frontier().into_iter().skip_while(Option::is_some).flatten().skip(1).collect();
            let mut tokens = self.grammar.no_terminals();
            if self.sets.add_first(&after, &mut tokens) {
                tokens.insert(TerminalId::END);
            }
            tokens
        });
        !first.intersects(&second)
    }
}
