//! Recognises a familiar operator by a token's text or name: `"+"`, `r"\+"`, `PLUS`, `T_ADD` and
//! `Tok::Plus` are all `+`.

use heck::ToSnakeCase;

use crate::grammar::{Grammar, TerminalId};
use crate::resolve;

/// Each operator with its usual names, in lower case and without underscores. A name may also be
/// two of these, such as `plusassign` or `starstar`.
const NAMES: &[(&str, &str)] = &[
    ("+", "plus add addition addop"),
    ("-", "minus sub subtract subtraction dash hyphen"),
    ("*", "star times mul mult multiply multiplication asterisk mulop multop"),
    ("/", "slash divide division over"),
    ("//", "floordiv intdiv idiv doubleslash"),
    ("%", "percent modulo modulus remainder"),
    ("**", "pow power exp exponent doublestar"),
    ("^", "caret hat circumflex"),
    ("=", "eq equal equals"),
    ("==", "isequal doubleequal doubleequals"),
    (":=", "assign assignment becomes gets walrus"),
    ("!=", "ne neq noteq notequal notequals isnotequal"),
    ("<", "lt less lessthan lss smaller relop cmp compare comparison"),
    (">", "gt greater greaterthan gtr"),
    ("<=", "le leq lte lessorequal lessthanorequal"),
    (">=", "ge geq gte greaterorequal greaterthanorequal"),
    ("<<", "shl lsh lshift leftshift shiftleft"),
    (">>", "shr rsh rshift rightshift shiftright"),
    ("||", "oror lor logor logicalor booleanor"),
    ("&&", "andand land logand logicaland booleanand"),
    ("!", "bang excl exclamation lnot logicalnot"),
    ("|", "pipe bar vbar bor bitor bitwiseor"),
    ("&", "amp ampersand band bitand bitwiseand"),
    ("xor", "bxor bitxor bitwisexor"),
    ("~", "tilde bnot bitnot bitwisenot neg negate"),
    ("++", "inc incr increment"),
    ("--", "dec decr decrement"),
    ("?", "question questionmark qmark"),
    (":", "colon"),
    ("->", "arrow rarrow implies"),
    (",", "comma"),
    (";", "semi semicolon"),
    (".", "dot period"),
    ("(", "lparen lpar leftparen openparen"),
    (")", "rparen rpar rightparen closeparen"),
    ("[", "lbracket lbrack lsquare leftbracket openbracket"),
];

/// Parts of a name that only say that it is a token, as in `TK_PLUS` or `OR_OP`.
const AFFIXES: [&str; 10] =
    ["t", "tk", "tok", "token", "op", "operator", "k", "kw", "keyword", "sign"];

/// The operator that `token` is, of those that pass `is_known`. Words are in lower case.
pub fn operator(
    grammar: &Grammar,
    token: TerminalId,
    is_known: impl Fn(&str) -> bool,
) -> Option<String> {
    let texts = texts(grammar, token);
    let by_text = texts.iter().map(|text| text.to_lowercase()).find(|text| is_known(text));
    let by_name = || {
        let names = names(grammar, token).chain(texts.iter().map(String::as_str));
        names.flat_map(readings).find(|reading| is_known(reading))
    };
    match by_text.as_deref() {
        // Languages differ on these, so a name such as `ASSIGN` or `POWER` says more.
        Some("=" | "^" | "||") => by_name().or(by_text),
        _ => by_text.or_else(by_name),
    }
}

/// The texts of `token`, if it has only a few.
fn texts(grammar: &Grammar, token: TerminalId) -> Vec<String> {
    let rules = grammar.lexer_rules.iter().filter(|rule| rule.terminal == Some(token));
    let matched = rules.filter_map(|rule| resolve::texts(&rule.matcher.value)).flatten();
    grammar.terminals[token].literal.clone().into_iter().chain(matched).collect()
}

/// The name after `%token`, the one after `as`, and the variant of the user's own token type.
fn names(grammar: &Grammar, token: TerminalId) -> impl Iterator<Item = &str> {
    let terminal = &grammar.terminals[token];
    let own_tokens = grammar.semantics.external.iter().flat_map(|external| &external.tokens);
    let variants = own_tokens
        .filter(move |(declared, _)| *declared == Some(token))
        .filter_map(|(_, own)| own.pattern.value.rsplit("::").next());
    let display = terminal.display.trim_matches(['"', '\'', '`']);
    terminal.declared_name.as_deref().into_iter().chain([display]).chain(variants)
}

/// What a name may stand for, the likeliest first.
fn readings(name: &str) -> Vec<String> {
    let words = name.to_snake_case();
    let joined: String = words.split('_').filter(|word| !AFFIXES.contains(word)).collect();
    let mut readings = vec![name.to_lowercase()];
    // `TPLUS` has its affix without an underscore.
    for word in [Some(joined.as_str()), joined.strip_prefix('t')].into_iter().flatten() {
        readings.push(word.into());
        readings.extend(symbol(word).map(String::from));
        readings.extend(word.char_indices().filter_map(|(middle, _)| {
            let (first, second) = (symbol(&word[..middle])?, symbol(&word[middle..])?);
            Some(format!("{first}{}", second.replace(":=", "=")))
        }));
    }
    readings
}

fn symbol(name: &str) -> Option<&'static str> {
    let found = NAMES.iter().find(|(_, names)| names.split(' ').any(|known| known == name));
    found.map(|&(symbol, _)| symbol)
}
