//! The names and the order that LALRPOP gives terminals in `expected`, and their numbers.

use std::cmp::Reverse;
use std::fs;
use std::path::Path;

use toml::de::{DeTable, DeValue};

use super::interface::{Spelling, Terminal};

/// Up to this minor release, LALRPOP sorts terminals by their spelling.
const LAST_SORTING_RELEASE: u32 = 20;

/// The rows of `LALRPOP_TERMINALS`, for the release that the crate around `grammar` uses.
pub fn rows(terminals: &[Terminal], grammar: &Path) -> String {
    let mut terminals: Vec<_> = terminals.iter().collect();
    // The built-in lexer numbers its patterns from the weakest to the strongest.
    terminals.sort_by_key(|terminal| {
        let (rung, pattern) = terminal.pattern.as_ref()?;
        Some((Reverse(*rung), matches!(pattern, Spelling::Quoted(_)), pattern))
    });
    let mut numbered: Vec<_> = terminals.into_iter().enumerate().collect();
    numbered.retain(|(_, terminal)| !terminal.display.is_empty());
    if release_around(grammar).is_some_and(|minor| minor <= LAST_SORTING_RELEASE) {
        numbered.sort_by_key(|(_, terminal)| &terminal.spelling);
    }
    let row = |(number, terminal): (usize, &Terminal)| {
        format!("    ({:?}, {:?}, {number}),\n", terminal.display, name(&terminal.spelling))
    };
    numbered.into_iter().map(row).collect()
}

fn name(spelling: &Spelling) -> String {
    match spelling {
        Spelling::Quoted(text) => format!("{text:?}"),
        Spelling::Regex(pattern) => format!("r#{pattern:?}#"),
        Spelling::Bare(name) => name.clone(),
    }
}

/// The minor version of `lalrpop-util` in the nearest manifest that gives one.
fn release_around(grammar: &Path) -> Option<u32> {
    let grammar = grammar.canonicalize().ok()?;
    let manifests = grammar.ancestors().map(|folder| fs::read_to_string(folder.join("Cargo.toml")));
    manifests.flatten().find_map(|manifest| release_in(&manifest))
}

fn release_in(manifest: &str) -> Option<u32> {
    let manifest = DeValue::Table(DeTable::parse(manifest).ok()?.into_inner());
    [Some(&manifest), field(&manifest, "workspace")].into_iter().find_map(|section| {
        let dependency = field(field(section?, "dependencies")?, "lalrpop-util")?;
        let requirement = field(dependency, "version").unwrap_or(dependency).as_str()?;
        requirement.split(['.', ',']).nth(1)?.parse().ok()
    })
}

fn field<'a, 'text>(table: &'a DeValue<'text>, key: &str) -> Option<&'a DeValue<'text>> {
    table.get(key).map(toml::Spanned::get_ref)
}

#[cfg(test)]
mod tests {
    use super::*;

    #[test]
    fn the_release_is_found_however_the_manifest_spells_it() {
        for (manifest, minor) in [
            ("[dependencies]\nlalrpop-util = '0.19.7'", Some(19)),
            ("[dependencies]\nlalrpop-util = { version = '^0.22', features = [] }", Some(22)),
            ("[dependencies.lalrpop-util]\nversion = '=0.20.2'", Some(20)),
            ("[workspace.dependencies]\nlalrpop-util = '0.21'", Some(21)),
            ("[dependencies]\nlalrpop-util.workspace = true", None),
            ("no manifest", None),
        ] {
            assert_eq!(release_in(manifest), minor, "{manifest}");
        }
    }
}
