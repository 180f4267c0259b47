//! Reads the commands and options out of what `lrgen -h` prints.

use std::iter;

/// The lines of `help` from the `heading` to the next blank one.
fn section<'a>(help: &'a str, heading: &'a str) -> impl Iterator<Item = &'a str> {
    help.lines()
        .skip_while(move |line| *line != heading)
        .skip(1)
        .take_while(|line| !line.is_empty())
}

/// The names of the subcommands that `help` lists.
pub fn subcommands(help: &str) -> impl Iterator<Item = &str> {
    // A description that goes on in a further line is indented more, and so has no name.
    let names =
        section(help, "Commands:").filter_map(|line| line.strip_prefix("  ")?.split(' ').next());
    names.filter(|name| !matches!(*name, "" | "help"))
}

/// Each spelling of each option in `help`, with each value that it lists, or else with `1`.
pub fn options(help: &str) -> Vec<String> {
    let mut entries: Vec<String> = Vec::new();
    for line in section(help, "Options:").map(str::trim) {
        match entries.last_mut() {
            Some(entry) if !line.starts_with('-') => *entry += &format!(" {line}"),
            _ => entries.push(line.into()),
        }
    }
    let mut options = Vec::new();
    for entry in &entries {
        let listed =
            entry.split_once("[possible values: ").and_then(|(_, rest)| rest.split(']').next());
        let mut words = entry.split_whitespace().map(|word| word.trim_end_matches(',')).peekable();
        let names = Vec::from_iter(iter::from_fn(|| words.next_if(|word| word.starts_with('-'))));
        let takes_value = words.next().is_some_and(|word| word.starts_with('<'));
        for value in listed.unwrap_or(if takes_value { "1" } else { "" }).split(", ") {
            options.extend(names.iter().map(|name| format!("{name} {value}")));
        }
    }
    options
}
