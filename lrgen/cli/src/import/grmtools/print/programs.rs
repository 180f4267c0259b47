//! The programs section: its leading `use` items open the `.lr` file, and the rest is `%code`.

use lrgen::diagnostic::{Diagnostic, Diagnostics};

use super::page::Page;
use crate::import::grmtools::rust::{self, Tokens};
use crate::import::grmtools::syntax::Grammar;

/// The `use` items and the `%code` block, which ends with `support`.
pub fn print(grammar: &Grammar, support: &str, diagnostics: &mut Diagnostics) -> (Page, Page) {
    let (mut imports, mut block) = (Page::new(grammar.span), Page::new(grammar.span));
    let mut lines = Vec::new();
    if let Some(programs) = &grammar.programs {
        let tokens = Tokens::new(&programs.value);
        let (mut index, mut attributes) = (0, Vec::new());
        while let Some(opener) = tokens.after(index, &["#", "!"]).filter(|&at| tokens.at(at) == "[")
        {
            let bytes = tokens.bytes(index..tokens.end(opener));
            let warning = Diagnostic::warning(
                programs.span.part(bytes.clone()),
                "this attribute is left out",
            );
            diagnostics.push(warning.help(
                "an included module cannot have it: put it on the items or actions that need it",
            ));
            attributes.push((bytes, String::new()));
            index = tokens.end(opener);
        }
        while tokens.at(index) == "use"
            && let Some(semicolon) = (index..tokens.all.len()).find(|&at| tokens.at(at) == ";")
        {
            index = semicolon + 1;
        }
        let end = if index == 0 { 0 } else { tokens.all[index - 1].range.end };
        let (leading, rest) = programs.value.split_at(end);
        imports.origin = programs.span.part(0..end);
        imports.line(rust::edited(leading, attributes).trim());
        block.origin = programs.span.part(end..programs.value.len());
        let code = rest.trim_start();
        let mut start = programs.value.len() - code.len();
        for (line, written) in
            rust::indented(code, 0, 4).into_iter().zip(code.split_terminator('\n'))
        {
            lines.push((line, programs.span.part(start..start + written.len())));
            start += written.len() + 1;
        }
    }
    if lines.is_empty() && support.is_empty() {
        return (imports, block);
    }
    block.line("%code {");
    for (line, origin) in lines {
        block.origin = origin;
        block.line(line);
    }
    if !support.is_empty() {
        block.gap();
        block.line(rust::indented(support, 0, 4).join("\n"));
    }
    block.line("}");
    (imports, block)
}
