// Sums that may overflow.
%start Top
%avoid_insert "NUM"
%epp NUM "a number"
%epp '+' "a \"plus\""
%%
Top -> Result<u8, Box<dyn Error>>:
      Top '+' Item { Ok($1?.checked_add($3?).ok_or("too large")?) } // left to right
    /* A failure
     * stays a value. */
    | Top '!' { Ok($1.unwrap_or(0)) }
    | Item { $1 }
    ;
Item -> Result<u8, Box<dyn Error>>:
      '(' Top ')' { $2 }
    | 'NUM' { Ok($lexer.span_str($1.map_err(|_| "made up")?.span()).parse()?) }
    | '#' 'NUM'
      {
          let digits = $2.map_err(|_| "made up")?;
          if $lexer.span_str(digits.span()).len() > 2 {
              return Err("too long".into());
          }
          hexadecimal($lexer.span_str(digits.span()))
      }
    ;
%%
use std::error::Error;

/// Reads `text` in base 16.
fn hexadecimal(text: &str) -> Result<u8, Box<dyn Error>> {
    Ok(u8::from_str_radix(text, 16)?)
}
