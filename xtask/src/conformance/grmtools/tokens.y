// For the pairs that have only a `.l` file: lists the tokens `A` to `E`, with their text.
%%
Top -> Vec<(char, &'input str)>: { vec![] } | Top Token { $1.push($2); $1 };
Token -> (char, &'input str):
      'A' { ('A', $lexer.span_str($span)) }
    | 'B' { ('B', $lexer.span_str($span)) }
    | 'C' { ('C', $lexer.span_str($span)) }
    | 'D' { ('D', $lexer.span_str($span)) }
    | 'E' { ('E', $lexer.span_str($span)) }
    ;
