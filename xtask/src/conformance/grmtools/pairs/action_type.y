%actiontype String
%token WORD
%start Top
%%
Part: WORD { format!("$${}", $lexer.span_str($span)) } | '[' Top ']' { format!("<{$2}>") };
Top: Part { $1 } | Top ',' Part { $1.push_str(&$3); $1 };
Part: '[' ']' { "{two
  lines}".into() };
