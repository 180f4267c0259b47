//! Where a rule is being expanded, and why an expansion may stop.

use std::rc::Rc;

use super::variant::Expansion;
use crate::diagnostic::Diagnostic;
use crate::limits;
use crate::source::Span;

/// Why an alternative gives no productions.
pub enum Stop {
    /// It has an error that has been reported.
    Reported,
    /// A limit was reached, and nothing more is expanded.
    Limit(Box<Diagnostic>),
}

pub type Expanded<T> = Result<T, Stop>;

/// Where a rule is being expanded. Inside `Pair<NAME, NUM>`, `K` is `NAME` and `V` is `NUM`.
#[derive(Default)]
pub struct Scope<'a> {
    /// What its parameters stand for.
    pub arguments: Vec<(&'a str, Rc<Expansion>)>,
    /// The uses of inlined and parameterised rules that led here, the nearest last.
    pub uses: Vec<Span>,
    /// Its spelling with its arguments, if it is inlined.
    pub inlined: Option<String>,
}

impl Scope<'_> {
    /// What `parameter` stands for, if it is one.
    pub fn argument(&self, parameter: &str) -> Option<&Expansion> {
        self.arguments.iter().find(|(name, _)| *name == parameter).map(|(_, argument)| &**argument)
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
