%%
Top -> Vec<String>: { Vec::new() } | Top Item { let mut all = $1; all.push($2); all };
Item -> String:
      'WORD' Marks { format!("{:?} {}", $span, $span.len()) }
    | '(' Top ')' { format!("{:?} {:?} {:?}", $2, $lexer.span_str($span).len(), $lexer.line_col($span)) }
    | '=' 'WORD' { format!("{:?} {}", $lexer.span_lines_str($span), $2.unwrap().span().start()) }
    ;
Marks -> usize: %empty { $span.end() } | Marks '!' { $1 + $span.end() };
