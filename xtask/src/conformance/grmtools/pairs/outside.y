%%
Top -> (Vec<Place>, &'input str): Places 'END' { ($1, text($lexer, $2)) };
Places -> Vec<Place>:
      'WORD' { vec![Place($span)] }
    | Places 'WORD' { $1.push(Place(Span::new(crate::first_line($lexer, $2.unwrap().span()), 99))); $1 }
    ;
%%
use crate::Place;
use lrlex::{DefaultLexeme, DefaultLexerTypes};
use lrpar::{NonStreamingLexer, Span};

type Token = Result<DefaultLexeme, DefaultLexeme>;

fn text<'a>(lexer: &dyn NonStreamingLexer<'a, DefaultLexerTypes>, token: Token) -> &'a str {
    lexer.span_str(token.unwrap().span())
}
