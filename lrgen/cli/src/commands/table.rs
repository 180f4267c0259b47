//! `lrgen table`.

use std::io::{self, Write};

use anstyle::Style;
use anyhow::Result;
use lrgen::grammar::{Grammar, Symbol};
use lrgen_tables::collections::index::Id;
use lrgen_tables::lr0::StateId;
use lrgen_tables::table::{Action, ConflictKind, Table};
use serde_json::{Map, Value, json};
use unicode_width::UnicodeWidthStr;

use crate::options::{Format, View};
use crate::output::{COLUMN_GAP, FAINT, FAULT, HEADING, Output, PLAIN, REDUCE, SHIFT};
use crate::project::Project;
use crate::spelling;
use crate::status::Status;

const DEFAULT_WIDTH: usize = 100;

/// Show the ACTION and GOTO table
#[derive(Debug, clap::Args)]
#[command(
    after_help = "Examples:\n  lrgen table calc.lr\n  lrgen table calc.lr --algorithm lr0 --format json"
)]
pub struct Arguments {
    #[command(flatten)]
    view: View,
    /// Cut a wider table into panels [default: the terminal's width, or 100]
    #[arg(long, value_name = "COLUMNS")]
    width: Option<usize>,
}

pub fn run(arguments: &Arguments, out: &mut Output) -> Result<Status> {
    let mut project = Project::open(&arguments.view.source)?;
    let Some((analysed, table)) = project.build() else {
        return project.fail(arguments.view.format, out);
    };
    let status = project.report();
    let view = TableView { grammar: &analysed.grammar, table: &table };
    match arguments.view.format {
        Format::Json => view.write_json(out)?,
        Format::Text => {
            let of_terminal =
                || terminal_size::terminal_size_of(io::stdout()).map(|(width, _)| width.0.into());
            view.print(arguments.width.or_else(of_terminal).unwrap_or(DEFAULT_WIDTH), out)?;
        }
    }
    Ok(status)
}

struct TableView<'a> {
    grammar: &'a Grammar,
    table: &'a Table,
}

/// A column with the text of every cell.
struct Column {
    symbol: Symbol,
    cells: Vec<(Style, String)>,
    width: usize,
}

impl TableView<'_> {
    fn print(&self, width: usize, out: &mut Output) -> io::Result<()> {
        let grammar = self.grammar;
        let productions: Vec<_> = grammar
            .alternatives()
            .map(|id| [grammar.number(id).to_string(), grammar.spell_production(id)])
            .collect();
        out.columns(["#", "Production"], &productions)?;
        writeln!(out)?;
        out.heading(format_args!("{} table", self.table.algorithm))?;

        // A table that is too wide is cut into panels, each with the states that have an entry in it.
        let margin = "State".len().max(self.table.automaton.states.len().to_string().len());
        let terminals = spelling::terminals(grammar).into_iter().map(Symbol::Terminal);
        let mut panel: Vec<Column> = Vec::new();
        let mut is_whole = true;
        for symbol in terminals.chain(grammar.rules().map(Symbol::Nonterminal)) {
            let column = self.column(symbol);
            let used: usize =
                panel.iter().chain([&column]).map(|column| column.width + COLUMN_GAP).sum();
            if margin + used + 2 * (1 + COLUMN_GAP) > width && !panel.is_empty() {
                is_whole = false;
                self.print_panel(&std::mem::take(&mut panel), margin, is_whole, out)?;
            }
            panel.push(column);
        }
        self.print_panel(&panel, margin, is_whole, out)?;
        self.print_precedence_and_conflicts(out)
    }

    fn column(&self, symbol: Symbol) -> Column {
        let cells: Vec<_> =
            self.table.automaton.states.ids().map(|state| self.cell(state, symbol)).collect();
        let width = cells
            .iter()
            .map(|(_, text)| text.len())
            .fold(self.grammar.name(symbol).width(), usize::max);
        Column { symbol, cells, width }
    }

    fn cell(&self, state: StateId, symbol: Symbol) -> (Style, String) {
        let Symbol::Terminal(token) = symbol else {
            return (
                PLAIN,
                self.table
                    .automaton
                    .target(state, symbol)
                    .map_or(String::new(), |target| target.index().to_string()),
            );
        };
        let actions = self.table.cell(state, token);
        let text = actions
            .iter()
            .map(|&action| spelling::action(self.grammar, action))
            .collect::<Vec<_>>()
            .join("/");
        let mark = if self.table.resolution(state, token).is_some() { "*" } else { "" };
        match actions[..] {
            [] => (PLAIN, mark.into()),
            [Action::Shift(_)] => (SHIFT, text + mark),
            [Action::Reduce(_)] => (REDUCE, text + mark),
            [Action::Accept] => (HEADING, text),
            _ => (FAULT, text + "!"),
        }
    }

    fn print_panel(
        &self,
        panel: &[Column],
        margin: usize,
        is_whole: bool,
        out: &mut Output,
    ) -> io::Result<()> {
        let (action, goto) = panel
            .split_at(panel.partition_point(|column| matches!(column.symbol, Symbol::Terminal(_))));
        let parts: Vec<_> = [("ACTION", action), ("GOTO", goto)]
            .into_iter()
            .filter(|(_, columns)| !columns.is_empty())
            .collect();
        let (mut titles, mut title_widths, mut widths) =
            (vec![(PLAIN, "")], vec![margin], vec![margin]);
        for &(title, columns) in &parts {
            let mut part: Vec<_> = columns.iter().map(|column| column.width).collect();
            let width = part.iter().sum::<usize>() + COLUMN_GAP * (part.len() - 1);
            part[0] += title.len().saturating_sub(width);
            titles.extend([(FAINT, "|"), (HEADING, title)]);
            title_widths.extend([1, width.max(title.len())]);
            widths.extend([1].into_iter().chain(part));
        }
        out.row(&titles, &title_widths)?;

        // `None` is the row of headings.
        for state in [None].into_iter().chain((0..self.table.automaton.states.len()).map(Some)) {
            if !is_whole
                && state.is_some_and(|state| {
                    panel.iter().all(|column| column.cells[state].1.is_empty())
                })
            {
                continue;
            }
            let number = state.map_or("State".into(), |state| format!("{state:>margin$}"));
            let mut cells = vec![(HEADING, number.as_str())];
            for (_, columns) in &parts {
                cells.push((FAINT, "|"));
                cells.extend(columns.iter().map(|column| match state {
                    Some(state) => (column.cells[state].0, column.cells[state].1.as_str()),
                    None => (HEADING, self.grammar.name(column.symbol)),
                }));
            }
            out.row(&cells, &widths)?;
        }
        writeln!(out)
    }

    fn print_precedence_and_conflicts(&self, out: &mut Output) -> io::Result<()> {
        let grammar = self.grammar;
        let mut decided = Vec::new();
        for state in self.table.automaton.states.ids() {
            for decision in spelling::decisions(grammar, self.table, state) {
                let (token, against) = (
                    grammar.terminals[decision.token].name.clone(),
                    format!("r{}", grammar.number(decision.production)),
                );
                decided.push([
                    state.index().to_string(),
                    token,
                    against,
                    decision.outcome.into(),
                    decision.reason,
                ]);
            }
        }
        if !decided.is_empty() {
            out.heading("* Decided by precedence")?;
            out.columns(["State", "Token", "Shift or", "Outcome", "Because"], &decided)?;
            writeln!(out)?;
        }
        let [shift_reduce, reduce_reduce] = self.conflict_counts();
        if shift_reduce + reduce_reduce == 0 {
            return writeln!(out, "No conflicts.");
        }
        writeln!(
            out,
            "! Conflicts: {shift_reduce} shift/reduce, {reduce_reduce} reduce/reduce. The parser takes a cell's first action; \
             `lrgen check` explains them."
        )
    }

    fn conflict_counts(&self) -> [usize; 2] {
        [ConflictKind::ShiftReduce, ConflictKind::ReduceReduce]
            .map(|kind| self.table.count_conflicts(kind))
    }

    /// Writes each state as it is made, since a large table would fill the memory.
    fn write_json(&self, out: &mut Output) -> io::Result<()> {
        let (grammar, table) = (self.grammar, self.table);
        let [shift_reduce, reduce_reduce] = self.conflict_counts();
        let mut decided = Vec::new();
        for state in table.automaton.states.ids() {
            decided.extend(spelling::decisions(grammar, table, state).into_iter().map(
                |decision| {
                    json!({
                        "state": state.index(),
                        "token": grammar.terminals[decision.token].name,
                        "production": grammar.number(decision.production),
                        "outcome": decision.outcome,
                        "reason": decision.reason,
                    })
                },
            ));
        }
        let head = json!({
            "algorithm": table.algorithm.keyword(),
            "shift_reduce": shift_reduce,
            "reduce_reduce": reduce_reduce,
            "productions": Value::from_iter(grammar.alternatives().map(|id| grammar.spell_production(id))),
            "precedence": decided,
        })
        .to_string();
        write!(out, "{},\"states\":[", &head[..head.len() - 1])?;
        let terminals = spelling::terminals(grammar);
        for state in table.automaton.states.ids() {
            let cells = terminals.iter().map(|&token| (token, table.cell(state, token)));
            let action = cells.filter(|(_, cell)| !cell.is_empty()).map(|(token, cell)| {
                let actions = cell.into_iter().map(|action| spelling::action(grammar, action));
                (grammar.terminals[token].name.clone(), Value::from_iter(actions))
            });
            let goto = table.automaton.gotos(state).map(|(rule, target)| {
                (grammar.nonterminals[rule].name.clone(), target.index().into())
            });
            let separator = if state.index() == 0 { "" } else { "," };
            write!(
                out,
                "{separator}{}",
                json!({ "action": Map::from_iter(action), "goto": Map::from_iter(goto) })
            )?;
        }
        writeln!(out, "]}}")
    }
}
