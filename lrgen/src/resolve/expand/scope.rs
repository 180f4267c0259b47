//! Where a rule is being expanded, and why an expansion may stop.

use std::rc::Rc;

use super::variant::Expansion;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::read::ast::Atom;
use crate::source::{Span, Spanned};

/// Why an alternative gives no productions.
pub enum Stop {
    /// It has an error that has been reported.
    Reported,
    /// A limit was reached, and nothing more is expanded.
    Limit(Box<Diagnostic>),
}

pub type Expanded<T> = Result<T, Stop>;

/// What a parameter stands for.
#[derive(Clone)]
pub struct Argument<'a> {
    /// For a literal that is no token yet, only a name and a type.
    pub expansion: Rc<Expansion>,
    /// The token or the literal that it is, if it is one.
    pub token: Option<Spanned<&'a Atom>>,
}

/// Where a rule is being expanded. Inside `Pair<NAME, NUM>`, `K` is `NAME` and `V` is `NUM`.
#[derive(Default)]
pub struct Scope<'a> {
    /// What its parameters stand for.
    pub arguments: Vec<(&'a str, Argument<'a>)>,
    /// The uses of inlined and parameterised rules that led here, the nearest last.
    pub uses: Vec<Span>,
    /// Its spelling with its arguments, if it is inlined.
    pub inlined: Option<String>,
}

impl<'a> Scope<'a> {
    /// What `parameter` is given, if it is one.
    pub fn given(&self, parameter: &str) -> Option<&Argument<'a>> {
        self.arguments.iter().find(|(name, _)| *name == parameter).map(|(_, argument)| argument)
    }

    /// The expansion of that.
    pub fn argument(&self, parameter: &str) -> Option<&Expansion> {
        self.given(parameter).map(|argument| &*argument.expansion)
    }

    /// Points `error` at the use that began this expansion.
    pub fn locate(&self, error: Diagnostic) -> Diagnostic {
        match self.uses.first() {
            Some(&span) if error.labels.iter().all(|label| label.span != span) => {
                error.label(span, "in the expansion of this")
            }
            _ => error,
        }
    }

    /// Ends all expansion with `error`.
    pub fn stop(&self, error: Diagnostic) -> Stop {
        Stop::Limit(Box::new(self.locate(error)))
    }

    /// Ends all expansion at a limit that a rule such as `L<T> = L<T?>` would reach.
    pub fn stop_endless(&self, span: Span, limit: usize, unit: &str) -> Stop {
        self.stop(
            Diagnostic::limit(span, "this expansion is too large, or never ends", limit, unit)
                .help(
                    "a parameterised rule that uses itself must pass its parameters on unchanged",
                ),
        )
    }

    /// Refuses the name or the type of a symbol if it has grown too long.
    pub fn check_length(&self, text: &str, span: Span) -> Expanded<()> {
        if text.len() > limits::TEXT_BYTES {
            let unit = "bytes in the name or the type of an expanded symbol";
            return Err(self.stop_endless(span, limits::TEXT_BYTES, unit));
        }
        Ok(())
    }
}
