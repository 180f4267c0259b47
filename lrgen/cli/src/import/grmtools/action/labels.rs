//! Names the symbols of an alternative after their rules and tokens.

use std::collections::{HashMap, HashSet};

use heck::ToSnakeCase;

use crate::import::grmtools::rust::{Kind, Tokens};
use crate::import::grmtools::spelling::identifier;
use crate::import::grmtools::syntax::Symbol;

/// Rust's keywords, and lrgen's.
const KEYWORDS: &str = "abstract as async await become box break const continue crate do dyn else \
    enum error extern false final fn for gen if impl in let loop macro match mod move mut override \
    priv pub ref return self static struct super trait true try type typeof unsafe unsized use \
    virtual where while yield";

/// A label for each symbol. Two of a kind are `left` and `right`, and more are numbered.
pub fn choose(symbols: &[Symbol], code: &Tokens<'_>, taken: &mut HashSet<String>) -> Vec<String> {
    let dollars = code.indices().filter(|&index| code.is(index, Kind::Dollar));
    let used: HashSet<usize> =
        dollars.filter_map(|index| code.at(index)[1..].parse().ok()).collect();
    let stems = stems(symbols);
    let mut groups = HashMap::<&str, Vec<usize>>::new();
    for (position, stem) in
        stems.iter().enumerate().filter(|(position, _)| used.contains(&(position + 1)))
    {
        groups.entry(stem).or_default().push(position);
    }
    let has_one_pair = groups.values().filter(|group| group.len() == 2).count() == 1;
    let label = |(position, stem): (usize, &String)| {
        let group = groups.get(stem.as_str()).map_or(&[][..], Vec::as_slice);
        let wanted = match group.binary_search(&position) {
            Ok(rank) if group.len() == 2 && has_one_pair => ["left", "right"][rank].into(),
            Ok(rank) if group.len() > 1 => format!("{stem}{}", rank + 1),
            Err(_) if !group.is_empty() => format!("{stem}_at_{}", position + 1),
            _ => stem.clone(),
        };
        fresh(&wanted, taken)
    };
    stems.iter().enumerate().map(label).collect()
}

/// A rule whose name is in snake case already gives its last word, unless another ends alike.
fn stems(symbols: &[Symbol]) -> Vec<String> {
    let whole: Vec<_> = symbols.iter().map(|symbol| stem(&symbol.name.value)).collect();
    let last_word = |stem: &str| stem.rsplit('_').next().unwrap_or(stem).to_string();
    let mut endings = HashMap::<_, HashSet<_>>::new();
    for stem in &whole {
        endings.entry(last_word(stem)).or_default().insert(stem);
    }
    let shortened = |(symbol, stem): (&Symbol, &String)| {
        let word = last_word(stem);
        let will_do = endings[&word].len() == 1 && word.starts_with(char::is_alphabetic);
        if *stem == symbol.name.value && will_do { word } else { stem.clone() }
    };
    symbols.iter().zip(&whole).map(shortened).collect()
}

fn stem(name: &str) -> String {
    let stem = identifier(name).to_snake_case();
    if stem.starts_with(|first: char| first.is_ascii_alphabetic()) {
        stem
    } else {
        format!("value{stem}")
    }
}

/// Takes `wanted`, or else a name like it that is free and no keyword.
pub fn fresh(wanted: &str, taken: &mut HashSet<String>) -> String {
    let is_free =
        |name: &String| !taken.contains(name) && !KEYWORDS.split(' ').any(|word| word == name);
    let numbered = (2..).map(|number| format!("{wanted}_{number}"));
    let mut names = [wanted.into(), format!("{wanted}_value")].into_iter().chain(numbered);
    let name = names.find(is_free).expect("there is no end of names");
    taken.insert(name.clone());
    name
}
