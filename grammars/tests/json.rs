//! What the JSON parser builds, what it refuses, and how it says so.

use std::borrow::Cow;

use grammars::json::{DecodeError, Value, parse};
use lrgen_runtime::ErrorKind;

const DOCUMENT: &str = r#"{"a":[1,-2.5,1e-7,true,false,null],"é\n":{"":[[],{}]},"a":"\"😀\u0001"}"#;

#[test]
fn builds_every_kind_of_value_and_keeps_repeated_names() {
    let elements = vec![Value::Null, Value::Bool(true), Value::Bool(false), Value::Number(1.0)];
    let expected = Value::Object(vec![
        ("b".into(), Value::Array(elements)),
        ("a".into(), Value::Object(vec![("x".into(), Value::String("y".into()))])),
        ("b".into(), Value::Array(vec![Value::Array(Vec::new()), Value::Object(Vec::new())])),
    ]);
    let text = " {\"b\" : [null, true,false ,1],\r\n\t\"a\":{\"x\":\"y\"}, \"b\":[[ ],{ }]}\n";
    assert_eq!(parse(text).unwrap(), expected);
}

#[test]
fn values_equal_only_themselves() {
    let texts = [
        "null",
        "true",
        "false",
        "1",
        "2",
        r#""1""#,
        r#""a""#,
        "[]",
        "{}",
        "[[],1]",
        "[[1]]",
        "[1]",
        "[1,1]",
        r#"["a",1]"#,
        r#"{"a":1}"#,
        r#"{"b":1}"#,
        r#"{"a":2}"#,
    ];
    for left in texts {
        for right in texts {
            assert_eq!(parse(left) == parse(right), left == right, "{left} and {right}");
        }
    }
}

#[test]
fn reads_numbers() {
    for (text, number) in [
        ("0", 0.0),
        ("-12", -12.0),
        ("0.125", 0.125),
        ("1E3", 1000.0),
        ("1e+03", 1000.0),
        ("-25.5e-1", -2.55),
        ("1e-999", 0.0),
        ("1.7976931348623157e308", f64::MAX),
    ] {
        assert_eq!(parse(text).unwrap(), Value::Number(number), "{text}");
    }
}

#[test]
fn decodes_escapes() {
    for (text, decoded) in [
        (r#""\"\\\/\b\f\n\r\t""#, "\"\\/\u{8}\u{c}\n\r\t"),
        (r#""é\u00e9\u00E9é""#, "éééé"),
        (r#""\u0000\uD7FF\uE000\uFFFF""#, "\0\u{d7ff}\u{e000}\u{ffff}"),
        (r#""a\ud83d\ude00b""#, "a😀b"),
        (r#""\uD800\uDC00\uDBFF\uDFFF""#, "\u{10000}\u{10ffff}"),
        (r#""\\uD800""#, r"\uD800"),
    ] {
        assert_eq!(parse(text).unwrap(), Value::String(decoded.into()), "{text}");
    }
}

#[test]
fn borrows_names_and_strings_that_have_no_escape() {
    let value = parse("{\"name\": \"é→😀\u{7f}\"}").unwrap();
    let Value::Object(members) = &value else { panic!("not an object: {value}") };
    assert!(matches!(
        members[..],
        [(Cow::Borrowed("name"), Value::String(Cow::Borrowed("é→😀\u{7f}")))]
    ));
}

#[test]
fn locates_a_token_that_has_no_value() {
    let lone = DecodeError::LoneSurrogate;
    for (before, token, after, cause) in [
        ("[1, ", r#""\uD800""#, " ]", lone(0xD800)),
        ("", r#""\uDC00\uD800""#, "", lone(0xDC00)),
        ("", r#""\uD800\u0041""#, "", lone(0xD800)),
        ("", r#""\uD800\uD801\uDC00""#, "", lone(0xD800)),
        ("", r#""\uD800\nDC00""#, "", lone(0xD800)),
        ("", r#""\uD800a😀😀""#, "", lone(0xD800)),
        (r#"{"a": 1, "#, r#""\udfff""#, ": [2]}", lone(0xDFFF)),
        ("[ ", "-1e999", "]", DecodeError::NumberTooLarge),
    ] {
        let text = format!("{before}{token}{after}");
        let error = parse(&text).unwrap_err();
        assert_eq!(error.user_error(), Some(&cause), "{text}");
        assert_eq!(error.span(), before.len()..before.len() + token.len(), "{text}");
    }
}

#[test]
fn rejects_what_the_standard_does_not_allow() {
    let numbers = ["01", "-", "+1", ".5", "1.", "1.e1", "1e", "1e+", "0x1", "NaN", "١"];
    let strings = ["'a'", "\"a", "\"\t\"", "\"\n\"", "\"\0\"", "\"\x1f\""];
    let escapes = [r#""\""#, r#""\a""#, r#""\u123""#, r#""\u+123""#, r#""\U0041""#];
    let arrays = ["[", "]", "[,]", "[1,]", "[,1]", "[1 2]", "[1}", "[1]]", "[1:2]"];
    let objects = ["{,}", "{1:2}", "{a:1}", r#"{"a"}"#, r#"{"a":}"#, r#"{"a":1,}"#, r#"{"a",1}"#];
    let others = ["", " ", "1 2", "True", "nul", "nulll", "/**/1", "1\u{feff}", "\u{a0}1", "\x0c1"];
    for text in [&numbers[..], &strings, &escapes, &arrays, &objects, &others].concat() {
        assert!(parse(text).is_err(), "accepted {text:?}");
    }
}

#[test]
fn expects_exactly_what_could_follow() {
    for (text, span, expected) in [
        ("[1 2]", 3..4, &[r#"",""#, r#""]""#][..]),
        (r#"{"a":1]"#, 6..7, &[r#"",""#, r#""}""#]),
        ("{true", 1..5, &[r#""}""#, "a string"]),
        (r#"{"a" 1}"#, 5..6, &[r#"":""#]),
        ("1,", 1..2, &["end of input"]),
    ] {
        let error = parse(text).unwrap_err();
        let mut names = error.expected().to_vec();
        names.sort_unstable();
        assert_eq!((error.kind(), error.span()), (ErrorKind::UnexpectedToken, span), "{text}");
        assert_eq!(names, expected, "{text}");
    }
}

#[test]
fn every_prefix_of_a_document_is_incomplete() {
    let prefixes = DOCUMENT.char_indices().map(|(end, _)| &DOCUMENT[..end]);
    let hopeless: Vec<_> =
        prefixes.filter(|prefix| !parse(prefix).unwrap_err().is_incomplete()).collect();
    assert!(hopeless.is_empty(), "{hopeless:#?}");
    assert!(!parse("[1,]").unwrap_err().is_incomplete());
}

#[test]
fn prints_compact_json() {
    for text in [DOCUMENT, "[0,-0,0.000001,1.5e300]", r#""\\\r\t""#] {
        assert_eq!(parse(text).unwrap().to_string(), text);
    }
    assert_eq!(Value::Number(f64::NAN).to_string(), "null");
}
