//! The stages from text to module. Each gives `None` after reporting why it has no result.

use lrgen_tables::algorithm::Algorithm;
use lrgen_tables::sets::Sets;
use lrgen_tables::table::Table;

use crate::diagnostic::Diagnostics;
use crate::grammar::{BareGrammar, Grammar};
use crate::lexer::{self, Lexer};
use crate::pack::{Layout, Packed, PackedLexer, PackedParser};
use crate::read::{self, Features, Includes, ast};
use crate::resolve::{Resolved, resolve};
use crate::source::{FileId, Sources};
use crate::{emit, tables};

/// One run of the generator: the files that it has read, and what it has found wrong.
#[derive(Default)]
pub struct Run {
    /// The files.
    pub sources: Sources,
    /// Their paths.
    pub includes: Includes,
    /// The features that are enabled.
    pub features: Features,
    /// Whether the grammar has asked about them.
    pub depends_on_features: bool,
    /// The errors and warnings.
    pub diagnostics: Diagnostics,
}

/// A grammar that is sound enough to have a table. It may still have conflicts.
pub struct Analysed {
    /// The grammar.
    pub grammar: Grammar,
    /// The same, as `lrgen-tables` takes it.
    pub bare: BareGrammar,
    /// Nullable, FIRST and FOLLOW.
    pub sets: Sets,
    /// The lexer, unless the tokens have errors.
    pub lexer: Option<Lexer>,
}

impl Run {
    /// All stages, from a file that has been added.
    pub fn generate(&mut self, file: FileId, algorithm: Option<Algorithm>) -> Option<String> {
        let tree = self.parse(file)?;
        let analysed = self.analyse(&tree)?;
        let table = self.table(&analysed, algorithm)?;
        self.check_table(&analysed, &table, algorithm);
        self.emit(&analysed, &table)
    }

    /// Decodes a file and adds it to the sources.
    pub fn add_file(&mut self, name: String, short_name: String, bytes: &[u8]) -> Option<FileId> {
        self.includes.add([name, short_name], bytes, &mut self.sources, &mut self.diagnostics)
    }

    /// Reads a `.lr` file, with those that it includes.
    pub fn parse(&mut self, file: FileId) -> Option<ast::File> {
        let mut tree = ast::File::new(file);
        tree.features = self.features.clone();
        let is_whole = read::on_deep_stack(|| {
            self.includes.parse(file, &mut tree, &mut self.sources, &mut self.diagnostics)
        });
        self.depends_on_features = tree.depends_on_features;
        is_whole.map(|()| tree)
    }

    /// Looks up names, checks the rules, and builds the sets and the lexer.
    pub fn analyse(&mut self, tree: &ast::File) -> Option<Analysed> {
        let grammar = match read::on_deep_stack(|| resolve(tree, &mut self.diagnostics)) {
            Resolved::Whole(grammar) => grammar,
            Resolved::TokensOnly(grammar) => {
                lexer::build(&grammar, &mut self.diagnostics);
                return None;
            }
        };
        let bare = grammar.bare();
        let sets =
            tables::sets(&grammar, &bare).map_err(|error| self.diagnostics.push(error)).ok()?;
        tables::check_rules(&grammar, &bare, &sets, &mut self.diagnostics);
        let has_sound_rules = !self.diagnostics.has_errors();
        let lexer = lexer::build(&grammar, &mut self.diagnostics);
        has_sound_rules.then_some(Analysed { grammar, bare, sets, lexer })
    }

    /// Builds the table by `algorithm`, or else by the grammar's own choice.
    pub fn table(&mut self, analysed: &Analysed, algorithm: Option<Algorithm>) -> Option<Table> {
        let Analysed { grammar, bare, sets, .. } = analysed;
        let table = tables::table(grammar, bare, sets, grammar.algorithm(algorithm));
        table.map_err(|error| self.diagnostics.push(error)).ok()
    }

    /// Reports the conflicts that the grammar does not expect. `algorithm` is as it was for `table`.
    pub fn check_table(
        &mut self,
        analysed: &Analysed,
        table: &Table,
        algorithm: Option<Algorithm>,
    ) {
        let Analysed { grammar, bare, sets, .. } = analysed;
        let is_forced = grammar.algorithm(algorithm) != Algorithm::Auto;
        tables::report(grammar, bare, sets, table, is_forced, &mut self.diagnostics);
    }

    /// Writes the module, unless there have been errors.
    pub fn emit(&self, analysed: &Analysed, table: &Table) -> Option<String> {
        if self.diagnostics.has_errors() {
            return None;
        }
        let packed = analysed.pack(table, Layout::BySize)?;
        Some(read::on_deep_stack(|| emit::module(&self.sources, &analysed.grammar, &packed)))
    }
}

impl Analysed {
    /// Encodes `table` and the lexer for the runtime.
    pub fn pack(&self, table: &Table, layout: Layout) -> Option<Packed> {
        let lexer = PackedLexer::new(&self.grammar, self.lexer.as_ref()?, layout);
        Some(Packed { parser: PackedParser::new(&self.grammar, &self.sets, table, layout), lexer })
    }
}
