%nonassoc '<'
%left '+' '-'
%left '*'
%right '^'
%right 'NEGATE'
%%
Top -> String:
      Top '<' Top { format!("({} < {})", $1, $3) }
    | Top '+' Top { format!("({} + {})", $1, $3) }
    | Top '-' Top { format!("({} - {})", $1, $3) }
    | Top '*' Top { format!("({} * {})", $1, $3) }
    | Top '^' Top { format!("({} ^ {})", $1, $3) }
    | '-' Top %prec 'NEGATE' { format!("-{}", $2) }
    | 'ONE' { "1".into() }
    ;
