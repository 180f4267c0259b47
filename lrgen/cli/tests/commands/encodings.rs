//! Inputs to parse, as people save them.

use serde_json::{Value, json};

use crate::harness::assert_contains;
use crate::run::Bench;

const WORDS: &str = r#"%skip r"\s+"; %token WORD = r"\w+"; pub Words = WORD*;"#;

fn utf16(text: &str, bytes: fn(u16) -> [u8; 2]) -> Vec<u8> {
    text.encode_utf16().flat_map(bytes).collect()
}

fn place(error: &Value) -> Value {
    json!([error["offset"], error["line"], error["column"]])
}

#[test]
fn utf16_gives_what_utf8_gives() {
    let bench = Bench::new(WORDS);
    let text = "one é𐐀\r\ntwo ?";
    for line in ["parse g.lr -f json --show tokens", "parse g.lr --lines", "report g.lr --input -"]
    {
        let expected = bench.feed(line, text).exits(1);
        for mark in ["", "\u{feff}"] {
            for bytes in [u16::to_le_bytes, u16::to_be_bytes] {
                let found = bench.feed(line, utf16(&format!("{mark}{text}"), bytes)).exits(1);
                assert!(found.out == expected.out && found.err == expected.err, "{line}");
            }
        }
    }
}

#[test]
fn damaged_utf16_and_utf32_are_named() {
    let bench = Bench::new(WORDS);
    for damage in [&[0x00, 0xd8, b'c', 0][..], b"c"] {
        let input = [&utf16("\u{feff}a\nb", u16::to_le_bytes), damage].concat();
        let outcome = bench.feed("parse g.lr -f json", input).exits(1);
        assert_eq!(place(&outcome.json()), json!([3, 2, 2]));
        assert_contains(&outcome.err, "UTF-16, but damaged on line 2");
    }
    assert_contains(&bench.feed("parse g.lr", b"\xff\xfe\0\0a\0\0\0").exits(1).err, "UTF-32");
}

#[test]
fn what_only_looks_like_utf16_is_left_alone() {
    Bench::new(r#"pub A = "a" "\0" "b" "\0";"#).feed("parse g.lr", "a\0b\0").exits(0);
    let bytes = Bench::new(r#"%input bytes; %token B = r"(?s)."; pub A = B B B B;"#);
    bytes.feed("parse g.lr", b"\xff\xfea\0").exits(0);
}

#[test]
fn every_kind_of_line_break_ends_one_line() {
    let bench = Bench::new(WORDS);
    let input = "a\rb\r\nc\n\r d ?";
    assert_eq!(place(&bench.feed("parse g.lr -f json", input).json()), json!([11, 5, 4]));
    let lines = bench.feed("parse g.lr -f json --lines", input).json_lines();
    assert_eq!((lines.len(), place(&lines[4])), (5, json!([3, 5, 4])));
    assert_contains(&bench.feed("report g.lr --input -", b"a\rb\xff").exits(1).err, "line 2");
}

#[test]
fn a_byte_order_mark_reaches_the_lexer_and_takes_no_column() {
    let bench = Bench::new(r#"pub A = "\u{feff}" "a";"#);
    bench.feed("parse g.lr", "\u{feff}a").exits(0);
    assert_eq!(place(&bench.feed("parse g.lr -f json", "\u{feff}a?").json()), json!([4, 1, 2]));
}

#[test]
fn a_byte_order_mark_that_no_token_matches_is_passed_over() {
    let bench = Bench::new(WORDS);
    assert_eq!(place(&bench.feed("parse g.lr -f json", "\u{feff}a ?").json()), json!([5, 1, 3]));
    let lines = bench.feed("parse g.lr --lines", "\u{feff}a\nb").exits(0).out;
    assert_eq!(lines, bench.feed("parse g.lr --lines", "a\nb").out);
}
