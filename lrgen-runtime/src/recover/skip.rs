//! The two ways to recover by giving up part of the input: `error` productions, and skipping ahead.

use super::site::Site;
use crate::tables::Action;

/// When skipping ahead, how many symbols may be given up to make a token fit.
const MOST_POPPED: usize = 12;

/// A way to use an `error` production.
#[derive(Clone, Copy)]
pub(super) struct Catch {
    /// The terminal `error`.
    pub terminal: usize,
    /// How many symbols are given up.
    pub popped: usize,
    /// How many tokens are skipped.
    pub skipped: usize,
}

/// As in yacc: the nearest state that can shift `error`, and the first token that can follow it.
/// Where none can before the input ends, the next such state is tried.
pub(super) fn find_catch(site: &mut Site<'_>) -> Option<Catch> {
    let terminal = site.tables.error_terminal?;
    let mut stack = site.stacks[site.wrong];
    for popped in 0..site.trial.height(stack) {
        if popped > 0 {
            stack = site.trial.pop(stack, 1);
            site.trial.steps += 1;
        }
        // Further down, a reduction would pass off part of the faulty construct as a whole one.
        let applies =
            popped == 0 || matches!(site.tables.action(stack.state, terminal), Action::Shift(_));
        if applies && let Some(caught) = site.trial.shift(stack, terminal) {
            let mut invalid = 0;
            for index in site.wrong.. {
                // Each invalid token that is skipped is an error, so the parse ends at the limit.
                let is_past_limit = invalid > site.tables.max_errors;
                if is_past_limit || site.take(caught, index).is_some() {
                    return Some(Catch { terminal, popped, skipped: index - site.wrong });
                }
                invalid += usize::from(site.is_invalid(index));
                if site.is_end(index) || !site.has_steps() {
                    break;
                }
            }
        }
        if !site.has_steps() {
            break;
        }
    }
    None
}

/// How many symbols to give up so that parsing can go on at the wrong token, if it can.
pub(super) fn find_resumption(site: &mut Site<'_>) -> Option<usize> {
    let stack = site.stacks[site.wrong];
    let most = if site.is_end(site.wrong) { usize::MAX } else { MOST_POPPED };
    (0..site.trial.height(stack).min(most))
        .find(|&popped| site.confirms(site.trial.pop(stack, popped), site.wrong))
}
