//! The shift/reduce loop. Every way of parsing hands its tokens to [`feed`].
//!
//! With `E = E "+" "n" | "n"`, the input `n + n` takes four calls:
//!
//! ```text
//! token   reduces by       then      the stack's symbols
//! n                        shifts    n
//! +       E = "n"          shifts    E +
//! n                        shifts    E + n
//! end     E = E "+" "n"    accepts   E
//! ```

mod actions;
mod extents;
mod handle;
mod stack;

pub use actions::{Actions, NoActions};
pub use extents::Position;
pub use handle::{Failure, Frame, Handle, Span};
pub use stack::Stack;

use crate::lexer::Token;
use crate::tables::{Action, Tables};

/// Why the driver wants no more tokens.
#[derive(Debug)]
pub(crate) enum Halt<E> {
    /// The input is a sentence.
    Accepted,
    /// The token cannot stand here.
    Rejected,
    /// The token could stand here, but the stack is full.
    TooDeep,
    /// An action failed.
    Failed(Failure<E>),
}

/// Reduces as long as `token` calls for it, then shifts it. Gives the lowest frame that changed.
#[inline(always)]
pub(crate) fn feed<A: Actions>(
    tables: &Tables<'_>,
    stack: &mut Stack,
    token: Token,
    actions: &mut A,
) -> Result<usize, Halt<A::Error>> {
    let mut lowest = stack.top() + 1;
    loop {
        match tables.action(stack.state(), token.terminal) {
            Action::Shift(_) if stack.is_full(tables) => return Err(Halt::TooDeep),
            Action::Shift(state) => {
                stack.shift(tables, state, token);
                actions.shifted(token, stack);
                return Ok(lowest);
            }
            Action::Reduce(production) => {
                stack.look_ahead(tables, token);
                actions.reduce(tables, production, stack, token).map_err(Halt::Failed)?;
                lowest = lowest.min(stack.top());
            }
            Action::Accept => return Err(Halt::Accepted),
            Action::Error => return Err(Halt::Rejected),
        }
    }
}
