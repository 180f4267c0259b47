//! Which grammar each module of this run comes from, so that no two write the same one.

use std::fs;
use std::path::{Path, PathBuf};
use std::sync::{Mutex, MutexGuard, PoisonError};

use crate::diagnostic::Diagnostic;
use crate::files::{self, shown};
use crate::source::printable;

pub struct Claims(Vec<Claim>);

struct Claim {
    module: PathBuf,
    grammar: PathBuf,
    /// The grammar's path as the caller wrote it.
    as_given: PathBuf,
}

impl Claims {
    /// The library's only global: separate calls of `process` have nothing else in common.
    pub fn lock() -> MutexGuard<'static, Claims> {
        static CLAIMS: Mutex<Claims> = Mutex::new(Claims(Vec::new()));
        CLAIMS.lock().unwrap_or_else(PoisonError::into_inner)
    }

    /// Whether a call in this run has asked for the file `module`, by whatever path.
    pub fn contains(&self, module: &Path) -> bool {
        self.0.iter().any(|claim| files::are_same(&claim.module, module))
    }

    /// Reserves `module` for `grammar`, unless another grammar has it.
    pub fn claim(
        &mut self,
        module: &Path,
        grammar: &Path,
        as_given: &Path,
    ) -> Result<(), Diagnostic> {
        let grammar = fs::canonicalize(grammar).unwrap_or_else(|_| grammar.into());
        let Some(earlier) = self.0.iter().find(|claim| claim.module == module) else {
            self.0.push(Claim { module: module.into(), grammar, as_given: as_given.into() });
            return Ok(());
        };
        if earlier.grammar == grammar {
            return Ok(());
        }
        let (first, second) = (shown(&earlier.as_given), shown(as_given));
        let name = printable(&files::file_name(module));
        let message = format!("`{first}` and `{second}` would both be written to `{name}`");
        let call = format!("lrgen::Builder::new().output_name(\"other\").process({as_given:?})");
        Err(Diagnostic::unplaced(message).help(format!("name one output apart: `{call}`")))
    }
}
