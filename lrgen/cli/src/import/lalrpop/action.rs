//! Translates an alternative's names and its code into labels and an action.

use lrgen::diagnostic::{Diagnostic, Diagnostics};

use super::ast::{Action, Alternative, Binding, Header, selected};
use super::demand::used_symbols;
use super::names::Taken;
use super::scan::{starts_with, tokens_of};
use super::tokens::Tokens;
use super::{fallible, labels, rust};

/// An action, before its layout.
pub struct Body {
    /// For each symbol, what goes before its `:`.
    pub labels: Vec<Option<String>>,
    /// Statements that come before the code.
    pub preamble: Vec<String>,
    /// An expression or a block, with the indentation that it had.
    pub code: String,
    /// What goes just before the code and just after it.
    pub wrapper: (String, &'static str),
}

pub struct Translator<'a> {
    pub header: &'a Header,
    pub tokens: &'a Tokens<'a>,
    /// The type of the rule.
    pub result: &'a str,
}

impl Translator<'_> {
    /// For an alternative without an action, it makes the value that LALRPOP would.
    pub fn body(&self, alternative: &Alternative, diagnostics: &mut Diagnostics) -> Body {
        let default = if selected(&alternative.symbols).len() == 1 { "<>" } else { "(<>)" };
        let code = alternative.action.as_ref().map_or(default, |action| &action.code);
        let (labels, preamble, values) = self.labels(alternative, code);
        let mut body = Body { labels, preamble, code: String::new(), wrapper: (String::new(), "") };
        body.code = escape_span_macro(&fill(code, &values, alternative, diagnostics));
        if let Some(action) = &alternative.action {
            self.keep_exits(action, &mut body);
        }
        body
    }

    /// The labels, the statements that take tuples apart, and the values that `<>` stands for.
    fn labels(
        &self,
        it: &Alternative,
        code: &str,
    ) -> (Vec<Option<String>>, Vec<String>, Vec<String>) {
        let used = used_symbols(it);
        let mut taken: Vec<_> = rust::variables(code).into_iter().map(String::from).collect();
        taken.extend(self.header.parameters.iter().map(|parameter| parameter.name.value.clone()));
        taken.push("input".into());
        let mut nameless = Vec::new();
        for (index, symbol) in it.symbols.iter().enumerate() {
            match &symbol.binding {
                Binding::Name { name, .. } => taken.push(name.clone()),
                Binding::Tuple(pattern) => {
                    taken.extend(rust::variables(pattern).into_iter().map(String::from));
                    nameless.push(symbol);
                }
                _ => nameless.extend(used.binary_search(&index).is_ok().then_some(symbol)),
            }
        }
        let mut taken = Taken::from_iter(taken);
        let mut invented = labels::invent(&nameless, self.tokens, &mut taken).into_iter();
        let (mut labels, mut preamble, mut values) = (Vec::new(), Vec::new(), Vec::new());
        for (index, symbol) in it.symbols.iter().enumerate() {
            let is_used = used.binary_search(&index).is_ok();
            labels.push(match &symbol.binding {
                Binding::Name { name, is_mutable } if is_used || name.starts_with('_') => {
                    values.push(name.clone());
                    Some(if *is_mutable { format!("mut {name}") } else { name.clone() })
                }
                // LALRPOP may keep rustc from warning of an unused name.
                Binding::Name { name, .. } => {
                    Some(taken.claim(&format!("_{}", name.replace("r#", ""))))
                }
                Binding::Tuple(pattern) => invented.next().inspect(|label| {
                    preamble.push(format!("let {pattern} = {label};"));
                    values.push(pattern.replace("mut ", ""));
                }),
                _ if is_used => invented.next().inspect(|label| values.push(label.clone())),
                _ => None,
            });
        }
        (labels, preamble, values)
    }

    /// In LALRPOP the code is a function's body, so `return` and `?` give whatever that returns.
    /// In lrgen, `return` gives the rule's value, and `?` ends the parse.
    fn keep_exits(&self, action: &Action, body: &mut Body) {
        let exits = rust::exits(&body.code);
        let result = self.result;
        let closure = |returned: &str, call| (format!("(|| -> {returned} "), call);
        if !action.is_fallible {
            let may_hide_try = body.code.contains("![") || body.code.contains("!(");
            let has_mark = tokens_of(&body.code).iter().any(|token| token.text == "?");
            let can_fail = result.contains("Option") || result.contains("Result");
            if exits.has_try || may_hide_try && has_mark && can_fail {
                body.wrapper = closure(result, ")()");
            }
        } else if let Some(code) = fallible::unwrapped(&body.code, &exits.returns) {
            body.code = code;
            return;
        } else {
            let returned = format!("Result<{result}, lalrpop_util::ParseError<_, _, _>>");
            if exits.returns.is_empty() {
                body.wrapper = (format!("let result: {returned} = "), ";\nresult?");
                return;
            }
            body.wrapper = closure(&returned, ")()?");
        }
        if !body.wrapper.0.is_empty() && !rust::is_block(&body.code) {
            body.code = format!("{{ {} }}", body.code);
        }
    }
}

/// Replaces `<>`. As in LALRPOP, that happens in strings too, so that `format!("{<>}")` works.
fn fill(code: &str, values: &[String], it: &Alternative, diagnostics: &mut Diagnostics) -> String {
    let is_named = it.symbols.iter().any(|symbol| symbol.binding.is_named());
    let holes: Vec<_> = code.match_indices("<>").map(|(offset, _)| offset).collect();
    let tokens = tokens_of(code);
    let edits = holes.iter().enumerate().map(|(number, &offset)| {
        let meant = if is_named || holes.len() == 1 { 0..values.len() } else { number..number + 1 };
        let token = tokens.get(tokens.partition_point(|token| token.end() <= offset));
        let is_text = token.is_some_and(|it| rust::is_string(it) && it.start < offset)
            && !code[..offset].ends_with('{');
        let mut names = values[meant.clone()].to_vec();
        if let Some(action) = it.action.as_ref().filter(|_| is_text && !is_named) {
            names = meant.map(|index| format!("__{index}")).collect();
            let message =
                format!("LALRPOP reads this `<>` as `{}`, and so it is imported", names.join(", "));
            diagnostics.push(Diagnostic::warning(action.span.part(offset..offset + 2), message));
        }
        (offset..offset + 2, names.join(", "))
    });
    rust::edited(code, edits.collect())
}

/// Keeps a macro of the user's that is called `span` from being taken for lrgen's.
fn escape_span_macro(code: &str) -> String {
    let tokens = tokens_of(code);
    let calls = rust::free_names(&tokens).filter(|&index| {
        let rest = &tokens[index + 1..];
        tokens[index].text == "span" && starts_with(rest, "!") && !starts_with(rest, "!=")
    });
    rust::edited(code, calls.map(|index| (tokens[index].range(), "r#span".into())).collect())
}
