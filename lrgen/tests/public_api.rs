//! Names every public item of `lrgen` and `lrgen-runtime`, with its type and its traits.
//!
//! A program that was written against a release must keep compiling, so add to this file and never
//! change what is here. `cargo xtask compatibility` compiles each release's copy of it.

use std::convert::Infallible;
use std::error::Error;
use std::fmt::{Debug, Display};
use std::hash::Hash;
use std::ops::Range;
use std::panic::{RefUnwindSafe, UnwindSafe};
use std::path::{Path, PathBuf};

use lrgen::{Algorithm, Builder, Module};
use lrgen_runtime::{ErrorKind, Label, Lexeme, Node, ParseError, Repair, TokenError, Tree};

/// Compiles only if the type has these traits, and the usual ones.
macro_rules! implements {
    ($type:ty: $($bounds:tt)+) => {{
        fn check<T: Clone + Debug + Send + Sync + Unpin + UnwindSafe + RefUnwindSafe + $($bounds)+>() {}
        check::<$type>();
    }};
}

#[test]
fn the_generator() {
    let _: fn(&'static str) -> Result<(), lrgen::Error> = lrgen::process;
    let _: fn(PathBuf) -> Result<(), lrgen::Error> = lrgen::process;

    implements!(Builder: Default);
    let _: fn() -> Builder = Builder::new;
    let _: fn(Builder, Algorithm) -> Builder = Builder::algorithm;
    let _: fn(Builder, &'static str) -> Builder = Builder::output_name;
    let _: fn(Builder, String) -> Builder = Builder::output_name;
    let _: fn(Builder, &'static str) -> Builder = Builder::output_dir;
    let _: fn(Builder, PathBuf) -> Builder = Builder::output_dir;
    let _: fn(Builder, [&'static str; 1]) -> Builder = Builder::features;
    let _: fn(Builder, Vec<String>) -> Builder = Builder::features;
    let _: fn(Builder, bool) -> Builder = Builder::warnings_as_errors;
    let _: fn(&Builder, &'static Path) -> Result<(), lrgen::Error> = Builder::process;
    let _: fn(&Builder, String) -> Result<(), lrgen::Error> = Builder::process;
    let _: fn(&Builder, &str, &str) -> Result<Module, lrgen::Error> = Builder::generate;

    implements!(Module: 'static);
    let _: fn(&Module) -> &str = Module::code;
    let _: fn(&Module) -> &[String] = Module::warnings;

    implements!(lrgen::Error: Error + 'static);
}

#[test]
fn algorithms() {
    use Algorithm::{Auto, Ielr, Lalr, Lr0, Lr1, Slr};
    implements!(Algorithm: Copy + Eq + Hash);
    assert_eq!(Algorithm::default(), Auto);
    let names = [Auto, Lr0, Slr, Lalr, Ielr, Lr1].map(|algorithm| algorithm.to_string());
    assert_eq!(names, ["auto", "LR(0)", "SLR(1)", "LALR(1)", "IELR(1)", "LR(1)"]);
}

#[test]
fn labels_and_lists_of_errors() {
    implements!(Label: Eq + 'static);
    let _: fn(&Label) -> Range<usize> = Label::span;
    let _: fn(&Label) -> &str = Label::message;
    let _: fn(&ParseError) -> &[Label] = ParseError::labels;
    let _: fn(&ParseError) -> bool = ParseError::reached_max_errors;
    let _: fn(&[ParseError], &str, String) -> String = lrgen_runtime::render_all;
}

#[test]
fn parse_errors() {
    fn for_any_cause<E>() {
        let _: fn(&ParseError<E>) -> ErrorKind = ParseError::kind;
        let _: fn(&ParseError<E>) -> Range<usize> = ParseError::span;
        let _: fn(&ParseError<E>) -> &[&'static str] = ParseError::expected;
        let _: fn(&ParseError<E>) -> bool = ParseError::is_incomplete;
        let _: fn(&ParseError<E>) -> &[Repair] = ParseError::repairs;
        let _: fn(&ParseError<E>) -> Option<&E> = ParseError::user_error;
        let _: fn(ParseError<E>) -> Option<E> = ParseError::into_user_error;
        let _: fn(&ParseError<E>, &'static str) -> (usize, usize) = ParseError::line_column;
        let _: fn(&ParseError<E>, Vec<u8>) -> (usize, usize) = ParseError::line_column;
    }
    fn for_a_cause_that_displays<E: Display>() {
        let _: fn(&ParseError<E>) -> String = ParseError::message;
        let _: fn(&ParseError<E>) -> String = ToString::to_string;
        let _: fn(&ParseError<E>, &str) -> String = ParseError::render;
        let _: fn(&ParseError<E>, &str, &'static str) -> String = ParseError::render_file;
        let _: fn(&ParseError<E>, &str, Vec<u8>) -> String = ParseError::render_file;
    }
    for_any_cause::<()>();
    for_a_cause_that_displays::<u8>();
    implements!(ParseError<String>: Eq + Error + 'static);
    let _: fn(ParseError) -> ParseError<Infallible> = |error| error;

    use ErrorKind::{Action, InvalidToken, TooDeep, UnexpectedEnd, UnexpectedToken};
    implements!(ErrorKind: Copy + Eq + Hash);
    let _ = [UnexpectedToken, UnexpectedEnd, InvalidToken, Action, TooDeep];

    implements!(Repair: Eq + 'static);
    let _ = |repair: Repair| match repair {
        Repair::Insert { at, token, text, .. } => {
            let _: (usize, &'static str, Option<&'static str>) = (at, token, text);
        }
        Repair::Delete { span, .. } => {
            let _: Range<usize> = span;
        }
        _ => {}
    };
}

#[test]
fn trees() {
    fn for_any_kind<'tree, K: Copy + Debug>(tree: &'tree Tree<K>) {
        let _: [&dyn Display; 2] = [&tree.outline("text"), &tree.outline(&b"bytes"[..])];
        let node: Node<'tree, K> = tree.root();
        let _: (K, Range<usize>) = (node.kind(), node.span());
        let _: (&str, &[u8]) = (node.text("text"), node.text(&b"bytes"[..]));
        let _: [bool; 4] =
            [node.is_leaf(), node.is_trivia(), node.is_missing(), node.is_unexpected()];
        let _: [Option<Node<'tree, K>>; 4] = [
            node.parent(),
            node.children().next(),
            node.descendants().next_back(),
            node.leaves().next_back(),
        ];
    }
    let _ = for_any_kind::<u8>;
    implements!(Tree<u8>: Eq + 'static);
    implements!(Node<'static, u8>: Copy);
}

#[test]
fn lexemes() {
    type Parts<E> = (Result<char, E>, Option<Range<usize>>);
    /// A user's own form, which must need no further method.
    struct Unplaced(char);
    impl Lexeme<char> for Unplaced {
        type Error = ();

        fn into_parts(self) -> Parts<()> {
            (Ok(self.0), None)
        }
    }
    fn parts<E>(lexeme: impl Lexeme<char, Error = E>) -> Parts<E> {
        lexeme.into_parts()
    }
    assert_eq!(parts(Unplaced('a')), (Ok('a'), None));
    assert_eq!(parts::<Infallible>(('a', 1..2)), (Ok('a'), Some(1..2)));
    assert_eq!(parts::<Infallible>((1, 'a', 2)), (Ok('a'), Some(1..2)));
    assert_eq!(parts((Err::<char, u8>(0), 1..2)), (Err(0), Some(1..2)));
    assert_eq!(parts(Ok::<_, u8>(('a', 1..2))), (Ok('a'), Some(1..2)));
    assert_eq!(parts(Ok::<_, u8>((1, 'a', 2))), (Ok('a'), Some(1..2)));
}

#[test]
fn token_errors() {
    struct WithoutTraits;
    let _ = |wrong: TokenError<char, u8>| -> (ParseError<u8>, Option<char>) {
        (wrong.error, wrong.token)
    };
    implements!(TokenError<char>: Clone + Eq);
    let _: fn(&TokenError<WithoutTraits>) -> &dyn std::error::Error = |wrong| wrong;
}

#[test]
fn locations() {
    use lrgen_runtime::LocatedLexeme;
    type Parts<L, E> = (Result<char, E>, Option<Range<L>>);
    /// A user's own form, which must need no further method.
    struct Unplaced(char);
    impl<Never> LocatedLexeme<char, u32, Never> for Unplaced {
        type Error = u8;

        fn into_located(self) -> Parts<u32, u8> {
            (Ok(self.0), None)
        }
    }
    fn parts<L>(lexeme: impl LocatedLexeme<char, L, u8, Error = u8>) -> Parts<L, u8> {
        lexeme.into_located()
    }
    assert_eq!(parts::<u32>(Unplaced('a')), (Ok('a'), None));
    assert_eq!(parts::<u32>(('a', 1..2)), (Ok('a'), Some(1..2)));
    assert_eq!(parts::<u32>((1, 'a', 2)), (Ok('a'), Some(1..2)));
    assert_eq!(parts::<u32>((Err(0), 1..2)), (Err(0), Some(1..2)));
    assert_eq!(parts::<u32>(Ok(('a', 1..2))), (Ok('a'), Some(1..2)));
    assert_eq!(parts::<u32>(Ok((1, 'a', 2))), (Ok('a'), Some(1..2)));
    assert_eq!(parts::<()>('a'), (Ok('a'), Some(()..())));
    assert_eq!(parts::<()>(Ok('a')), (Ok('a'), Some(()..())));

    let _ = |wrong: TokenError<char>| -> Range<usize> { wrong.location };
    let _ = |wrong: TokenError<char, u8, u32>| -> Range<u32> { wrong.location };
}
