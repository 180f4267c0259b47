%token B A
%%
Top -> Vec<String>: Item { vec![$1] } | Top Item { $1.push($2); $1 };
Item -> String:
      A { match $1 { Ok(found) => format!("{found} {found:?}"), Err(_) => "none".into() } }
    | B 'C' { format!("{} {}", $1.as_ref().unwrap().tok_id(), $2.unwrap().tok_id()) }
    | 'C' B { $2.map(|b| $lexer.span_str(b.span()).to_uppercase()).unwrap_or_default() }
    | 'C' A { let a = $2.as_ref().unwrap(); format!("{} {}", a.faulty(), a.span().len()) }
    | 'C' 'C' { $lexer.span_str(($1.ok().expect("written")).span()).to_owned() + $lexer.span_str($2.unwrap().span()) }
    ;
