%expect-unused Stray 'STRAY'
%%
Top -> Vec<&'input str>: { vec![] } | Top 'NAME' { $1.push($lexer.span_str($2.unwrap().span())); $1 };
Stray -> (): 'STRAY' { };
