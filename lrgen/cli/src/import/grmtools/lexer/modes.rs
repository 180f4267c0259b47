//! Start states as modes.
//!
//! lrgen cannot empty its stack, so a replacement pushes too, and what lies beneath is never popped.
//! For that, a mode must know whether lrlex would have it at the bottom of the stack, where a pop
//! leads to `INITIAL`. A state that can be both at the bottom and above it becomes two modes.

use indexmap::IndexSet;

use crate::import::grmtools::spelling::identifier;
use crate::import::grmtools::syntax::{LexFile, StateChange, StateId};
use crate::import::yacc::names::Names;

const DEFAULT: usize = 0;

pub struct Mode {
    pub name: String,
    /// Positions among the file's rules, each with what it does here.
    pub rules: Vec<(usize, Change)>,
}

#[derive(Clone, Copy, PartialEq, Eq)]
pub enum Change {
    Stay,
    /// With a position among the modes.
    Push(usize),
    Pop,
}

#[derive(Clone, Copy, PartialEq, Eq, Hash)]
struct Place {
    state: StateId,
    is_bottom: bool,
}

/// The modes that can be reached, given the rules that win some text in each state.
pub fn of(file: &LexFile, winners: &dyn Fn(StateId) -> Vec<usize>) -> Vec<Mode> {
    let changes = || file.rules.iter().filter_map(|rule| rule.value.change);
    let replaces = changes().any(|change| matches!(change, StateChange::Replace(_)));
    // Without a pop, only the top of the stack matters.
    let forgets = replaces && !changes().any(|change| change == StateChange::Pop);
    let mut places = IndexSet::from([Place { state: StateId::INITIAL, is_bottom: replaces }]);
    let (mut modes, mut names) = (Vec::new(), Names::default());
    while let Some(&place) = places.get_index(modes.len()) {
        let mut change = |rule: usize| {
            let target = match file.rules[rule].value.change {
                None => return Change::Stay,
                Some(StateChange::Pop) if !place.is_bottom => return Change::Pop,
                Some(StateChange::Pop) => Place { state: StateId::INITIAL, is_bottom: true },
                Some(StateChange::Push(state)) => Place { state, is_bottom: forgets },
                Some(StateChange::Replace(state)) => Place { state, is_bottom: true },
            };
            if target.is_bottom && target == place {
                Change::Stay
            } else {
                Change::Push(places.insert_full(target).0)
            }
        };
        let rules = winners(place.state).into_iter().map(|rule| (rule, change(rule))).collect();
        let name = if modes.is_empty() { "default" } else { &file.states[place.state.0].name };
        modes.push(Mode { name: names.claim_like(&identifier(name)), rules });
    }
    for (index, place) in places.iter().enumerate() {
        let is_entered_from =
            |mode: &Mode| mode.rules.iter().any(|&(_, change)| change == Change::Push(index));
        let (before, after) = if index == DEFAULT && !modes.iter().any(is_entered_from) {
            (Change::Pop, Change::Stay)
        } else if index != DEFAULT && place.is_bottom && !modes[1..].iter().any(is_entered_from) {
            // `default` is right beneath, so the stack need not grow.
            (Change::Push(DEFAULT), Change::Pop)
        } else {
            continue;
        };
        let rules = modes[index].rules.iter_mut();
        rules.filter(|(_, change)| *change == before).for_each(|(_, change)| *change = after);
    }
    modes
}
