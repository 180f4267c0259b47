//! An action, as the later stages know it.

use crate::source::{Span, Spanned};

/// A block of Rust.
#[derive(Clone)]
pub struct Code {
    /// The block, with its braces.
    pub span: Span,
    /// The first `?` that certainly leaves the action.
    pub first_try: Option<Span>,
    /// Whether it calls a macro, which may hold or hide a `?`.
    pub calls_macro: bool,
    /// The `return`s that leave the action, each with the block or `loop` that begins its value.
    pub returns: Vec<Span>,
    /// Whether it begins with `#![…]`.
    pub has_attributes: bool,
    /// Literals with a line break, which must be copied untouched.
    pub long_literals: Vec<Span>,
    /// The calls of `span!`.
    pub span_calls: Vec<SpanCall>,
    /// Where it names a parameter of its rule, and whether `::` follows.
    pub type_parameters: Vec<(Spanned<String>, bool)>,
}

impl Code {
    /// A block in which nothing needs special treatment.
    pub fn plain(span: Span) -> Code {
        Code {
            span,
            first_try: None,
            calls_macro: false,
            returns: Vec::new(),
            has_attributes: false,
            long_literals: Vec::new(),
            span_calls: Vec::new(),
            type_parameters: Vec::new(),
        }
    }
}

/// `span!()` or `span!(label)`.
#[derive(Clone)]
pub struct SpanCall {
    /// The whole call.
    pub span: Span,
    /// The label.
    pub label: Option<String>,
}

/// Text to put in place of a stretch of [`Code`].
#[derive(Clone)]
pub struct Edit {
    /// The stretch; may be empty.
    pub span: Span,
    /// The new text.
    pub text: String,
}
