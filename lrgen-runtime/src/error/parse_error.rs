//! The error of a parse, as programs see it.

use alloc::boxed::Box;
use alloc::string::String;
use alloc::vec::Vec;
use core::convert::Infallible;
use core::fmt;
use core::ops::Range;

use super::label::Label;
use super::lines::{Place, Places};
use super::render::Report;
use crate::driver::Failure;

/// The sort of fault that a [`ParseError`] reports.
#[derive(Clone, Copy, Debug, PartialEq, Eq, Hash)]
#[non_exhaustive]
pub enum ErrorKind {
    /// A token stands where the grammar does not allow it.
    UnexpectedToken,
    /// The input ended too early.
    UnexpectedEnd,
    /// The lexer found text that is no token, such as a stray character or an unclosed string.
    InvalidToken,
    /// An action failed with `?`. [`ParseError::user_error`] has the cause. A push parser that is
    /// fed after its parse has ended in an error also gives this, with no cause.
    Action,
    /// The parser's stack would have grown past the grammar's `%max_depth`.
    TooDeep,
}

/// One change to the input, of those that let parsing go on after an error.
#[derive(Clone, Debug, PartialEq, Eq)]
#[non_exhaustive]
pub enum Repair {
    /// A token is added.
    #[non_exhaustive]
    Insert {
        /// The offset where it goes: the end of the token before it.
        at: usize,
        /// Its display name, as in [`ParseError::expected`].
        token: &'static str,
        /// Its text, if it is a literal.
        text: Option<&'static str>,
    },
    /// A token, or text that is none, is removed.
    #[non_exhaustive]
    Delete {
        /// Its bytes.
        span: Range<usize>,
    },
}

/// Why a parse failed, and where.
///
/// `E` is the grammar's `%error` type. The error does not hold the input, so [`render`] asks for
/// it again. `Display` gives the message on one line, with the byte offset.
///
/// [`render`]: ParseError::render
#[derive(Clone, PartialEq, Eq)]
pub struct ParseError<E = Infallible> {
    // Boxed, so that a parser's `Result` is hardly larger than its value.
    pub(crate) details: Box<Details>,
    cause: Option<Box<E>>,
}

#[derive(Clone, PartialEq, Eq)]
pub(crate) struct Details {
    kind: ErrorKind,
    span: Range<usize>,
    /// Shown unless there is a cause, which speaks for itself.
    pub message: String,
    pub expected: Vec<&'static str>,
    pub expected_terminals: Vec<usize>,
    /// The display name of the wrong token, under `%errors lalrpop`.
    pub found: Option<&'static str>,
    /// Also under that, those of the tokens that have an action in the state that rejected it.
    pub in_row: Vec<&'static str>,
    pub incomplete: bool,
    pub repairs: Vec<Repair>,
    /// In the order of the input.
    labels: Vec<Label>,
    pub is_last_allowed: bool,
    /// Whether the span counts tokens, not bytes.
    counts_tokens: bool,
    pub(super) places: Places,
}

impl<E> ParseError<E> {
    pub(crate) fn new(kind: ErrorKind, span: Range<usize>, message: String) -> Self {
        let details = Details {
            kind,
            span,
            message,
            expected: Vec::new(),
            expected_terminals: Vec::new(),
            found: None,
            in_row: Vec::new(),
            incomplete: false,
            repairs: Vec::new(),
            labels: Vec::new(),
            is_last_allowed: false,
            counts_tokens: false,
            places: Places::default(),
        };
        ParseError { details: Box::new(details), cause: None }
    }

    #[cold]
    pub(crate) fn action(failure: Failure<E>) -> Self {
        Self::new(ErrorKind::Action, failure.span, String::new()).caused_by(failure.error)
    }

    pub(crate) fn caused_by(self, cause: E) -> Self {
        ParseError { cause: Some(Box::new(cause)), ..self }
    }

    /// The same error, for a grammar with `%location`.
    pub(crate) fn counting_tokens(mut self) -> Self {
        self.details.counts_tokens = true;
        self
    }

    /// The sort of fault.
    #[must_use]
    pub fn kind(&self) -> ErrorKind {
        self.details.kind
    }

    /// The bytes at fault: the token, or the alternative whose action failed. For an early end it
    /// is empty, at the input's length. In text it never splits a character.
    ///
    /// With `%location` it counts tokens, from 0, and a [`TokenError`](crate::TokenError) has the place.
    #[must_use]
    pub fn span(&self) -> Range<usize> {
        self.details.span.clone()
    }

    /// Exactly the tokens that could have stood here: a literal in its quotes, another token by its
    /// display name, and `end of input`. Empty if an action failed.
    #[must_use]
    pub fn expected(&self) -> &[&'static str] {
        &self.details.expected
    }

    /// Whether the input ended too early, between tokens or inside one, so that more could mend it.
    /// A prompt can use this to ask for another line.
    #[must_use]
    pub fn is_incomplete(&self) -> bool {
        self.details.incomplete
    }

    /// The changes to the input that let a parse with recovery go on. Empty for a plain parse, and
    /// where an `error` production took over, input was skipped, or an action failed.
    #[must_use]
    pub fn repairs(&self) -> &[Repair] {
        &self.details.repairs
    }

    /// Other places that bear on the error, in the order of the input: an opener that is never
    /// closed, where its closer probably belongs, a misspelt keyword. Only recovery finds these.
    #[must_use]
    pub fn labels(&self) -> &[Label] {
        &self.details.labels
    }

    pub(crate) fn add_label(&mut self, span: Range<usize>, message: String) {
        let labels = &mut self.details.labels;
        let label = Label { span, message };
        if !labels.contains(&label) {
            labels.insert(labels.partition_point(|it| it.span.start <= label.span.start), label);
        }
    }

    /// Whether recovery stopped after this error because the next one was past `%max_errors`. The
    /// input then has more errors than were reported.
    #[must_use]
    pub fn reached_max_errors(&self) -> bool {
        self.details.is_last_allowed
    }

    /// Where the span starts, and then each label.
    pub(super) fn offsets(&self) -> impl Iterator<Item = usize> {
        let labels = self.details.labels.iter().map(|label| label.span.start);
        core::iter::once(self.details.span.start).chain(labels)
    }

    /// The place of each of the offsets.
    fn places(&self, input: &[u8]) -> Vec<Place> {
        let mut places = Vec::new();
        for offset in self.offsets() {
            places.push(self.details.places.get(places.len(), input, offset));
        }
        places
    }

    pub(crate) fn without_cause(&self) -> ParseError {
        ParseError { details: self.details.clone(), cause: None }
    }

    /// The value of the grammar's error type, if an action or the user's lexer failed with one.
    #[must_use]
    pub fn user_error(&self) -> Option<&E> {
        self.cause.as_deref()
    }

    /// Takes out [`user_error`](ParseError::user_error).
    #[must_use]
    pub fn into_user_error(self) -> Option<E> {
        self.cause.map(|cause| *cause)
    }

    /// The line and the column where the span starts, both from 1. Columns count characters,
    /// but for a leading byte-order mark. A line ends with LF, CRLF or CR.
    #[must_use]
    pub fn line_column(&self, input: impl AsRef<[u8]>) -> (usize, usize) {
        let place = self.details.places.get(0, input.as_ref(), self.details.span.start);
        (place.line, place.column)
    }
}

impl<E: fmt::Display> ParseError<E> {
    /// What went wrong, on one line and without the place.
    #[must_use]
    pub fn message(&self) -> String {
        match &self.cause {
            Some(cause) => alloc::format!("{cause}"),
            None => self.details.message.clone(),
        }
    }

    /// The message with line, column, source line and caret, and no final line break.
    ///
    /// ```text
    /// error: expected a number, `-` or `(`, found `)`
    ///  --> 1:5
    ///   |
    /// 1 | 1 + )
    ///   |     ^
    /// ```
    ///
    /// Of a long line, only the part around the error is shown.
    #[must_use]
    pub fn render(&self, input: &str) -> String {
        self.render_file("", input)
    }

    /// Like [`render`](ParseError::render), with the input's `name` before the line and column.
    /// The name may be empty, and the input need not be UTF-8.
    #[must_use]
    pub fn render_file(&self, name: &str, input: impl AsRef<[u8]>) -> String {
        render_from_line(self, name, 1, input.as_ref())
    }

    pub(super) fn render_with(&self, name: &str, places: &[Place], input: &[u8]) -> String {
        let Details { span, labels, is_last_allowed, .. } = &*self.details;
        let note =
            is_last_allowed.then_some("there are more errors, but the limit has been reached");
        Report { message: &self.message(), span: span.clone(), labels, note }
            .render(name, places, input)
    }
}

impl ParseError<Infallible> {
    /// The same error, for a grammar whose actions can fail.
    pub(crate) fn widen<E>(self) -> ParseError<E> {
        ParseError { details: self.details, cause: None }
    }
}

/// [`ParseError::render_file`] for an input that begins on `first_line` of its file.
pub fn render_from_line<E: fmt::Display>(
    error: &ParseError<E>,
    name: &str,
    first_line: usize,
    input: &[u8],
) -> String {
    let mut places = error.places(input);
    places.iter_mut().for_each(|place| place.line += first_line - 1);
    error.render_with(name, &places, input)
}

/// [`ParseError::render_file`] for a caller who knows the line and the column. Without labels, it
/// reads only the input near the error.
pub fn render_at<E: fmt::Display>(
    error: &ParseError<E>,
    name: &str,
    line_column: (usize, usize),
    input: &[u8],
) -> String {
    let (line, column) = line_column;
    if error.labels().is_empty() {
        return error.render_with(name, &[Place { line, column }], input);
    }
    render_from_line(
        error,
        name,
        (line + 1).saturating_sub(error.line_column(input).0).max(1),
        input,
    )
}

/// [`ParseError::expected`] as numbers of terminals.
pub fn expected_terminals<E>(error: &ParseError<E>) -> &[usize] {
    &error.details.expected_terminals
}

impl<E: fmt::Display> fmt::Display for ParseError<E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let unit = if self.details.counts_tokens { "token" } else { "byte" };
        write!(formatter, "{} (at {unit} {})", self.message(), self.details.span.start)
    }
}

impl<E: fmt::Debug> fmt::Debug for ParseError<E> {
    fn fmt(&self, formatter: &mut fmt::Formatter<'_>) -> fmt::Result {
        let mut fields = formatter.debug_struct("ParseError");
        fields.field("kind", &self.details.kind).field("span", &self.details.span);
        match &self.cause {
            Some(cause) => fields.field("cause", cause),
            None => fields.field("message", &self.details.message),
        };
        if self.details.is_last_allowed {
            fields.field("reached_max_errors", &true);
        }
        fields.finish()
    }
}

// The message already holds the cause, so there is no `source`. That also lets `E` be a `String`.
impl<E: fmt::Debug + fmt::Display> core::error::Error for ParseError<E> {}
