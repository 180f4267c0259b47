//! `%location`: an own lexer whose positions are not offsets.

use crate::harness::assert_holds;

const GRAMMAR: &str = r#"
    use crate::Place;
    use std::ops::Range;
    %extern char, u8;
    %location Place;
    %token "(" = '(';
    %token ")" = ')';
    %token "a" = 'a';
    %token "b" = 'b';
    %token "!" = '!';
    %skip '#';
    %fallback "b" => "a";
    pub Group: Vec<Range<Place>>
        = l:@L "(" inner:Group* last:Here ")" r:@R { [vec![l..r, span!(inner), last], inner.concat()].concat() }
        | "a" { vec![span!()] }
        | "!" "!" { Err(7)? }
        ;
    Here: Range<Place> = l:@L { l..span!().end };
    pub Long: (Range<Place>, usize) = l:@L "(" "a"+ r:@R ")" { (l..r, crate::alive()) };
"#;

/// A location that is not `Copy`, and that counts how many of its kind there are.
const ITEMS: &str = "
    use std::{ops::Range, rc::Rc};
    thread_local!(static COUNTER: Rc<()> = Rc::new(()));
    fn alive() -> usize { COUNTER.with(Rc::strong_count) }
    #[derive(Clone, Default)]
    pub struct Place(usize, #[allow(dead_code)] Rc<()>);
    fn at(number: usize) -> Place { Place(number, COUNTER.with(Rc::clone)) }
    fn plain(range: &Range<Place>) -> Range<usize> { range.start.0..range.end.0 }
    fn lex(text: &str) -> impl Iterator<Item = Result<(Place, char, Place), u8>> {
        let place = |(index, token)| (at(10 * index + 10), token, at(10 * index + 15));
        text.chars().enumerate().map(move |item| if item.1 == '?' { Err(1) } else { Ok(place(item)) })
    }
";

#[test]
fn actions_and_errors_get_the_lexers_locations() {
    let body = r##"
        use lrgen_runtime::ErrorKind::*;
        let places = |all: Vec<Range<Place>>| all.iter().map(plain).collect::<Vec<_>>();
        assert_eq!(places(parse_group(lex("(#ab#)#")).unwrap()), [10..65, 30..45, 60..45, 30..35, 40..45]);
        assert_eq!(places(parse_group([(at(1), 'a', at(2))]).unwrap()), vec![1..2]);
        assert_eq!(places(parse_group([('a', at(1)..at(2))]).unwrap()), vec![1..2]);

        let wrong = |text| {
            let wrong = push_group().parse(lex(text)).err().unwrap();
            (wrong.error.kind(), wrong.error.span(), plain(&wrong.location))
        };
        assert_eq!(wrong("(a))"), (UnexpectedToken, 3..4, 40..45));
        assert_eq!(wrong("(a"), (UnexpectedEnd, 2..2, 25..25));
        assert_eq!(wrong(""), (UnexpectedEnd, 0..0, 0..0));
        assert_eq!(wrong("(a?"), (InvalidToken, 2..2, 25..25));
        assert_eq!(wrong("(!!)"), (Action, 1..3, 20..35));
        assert!(parse_group(lex("a)")).err().unwrap().to_string().ends_with("(at token 1)"));

        let mut group = push_group();
        assert_eq!(plain(&group.offer(')', at(1)..at(2)).unwrap_err().location), 1..2);
        group.feed('a', at(3)..at(4)).unwrap();
        assert_eq!(places(group.finish().unwrap()), vec![3..4]);

        let (value, errors) = parse_group_recovering(lex("(a"));
        assert_eq!((places(value.unwrap()), errors.len()), (vec![10..25, 20..25, 25..25, 20..25], 1));
        let text = format!("(a!{}", "a".repeat(2000));
        let (_, errors) = push_group().parse_recovering(lex(&text));
        assert_eq!(errors.iter().map(|it| plain(&it.location)).collect::<Vec<_>>(), [40..45, 20035..20035]);

        let (range, most) = parse_long(lex(&format!("({})", "a".repeat(50_000)))).unwrap();
        assert_eq!(plain(&range), 10..500_015);
        assert!(most < 1000, "{most} locations were kept");
        let nested = places(parse_group(lex(&("(aa".repeat(400) + &")".repeat(400)))).unwrap());
        for depth in 0..400 {
            assert_eq!(nested[5 * depth], 30 * depth + 10..16_005 - 10 * depth);
        }
    "##;
    assert_holds(GRAMMAR, ITEMS, body);
}

#[test]
fn tokens_need_no_locations() {
    let grammar = r#"
        %extern char;
        %location ();
        %token LETTER: char = letter => letter;
        pub Word: ((), Vec<char>) = l:@L letters:LETTER+ { (l, letters) };
    "#;
    let body = r#"
        assert_eq!(parse_word("ab".chars()), Ok(((), vec!['a', 'b'])));
        assert_eq!(parse_word([Ok('a'), Err("bad")]).unwrap_err().span(), 1..2);
    "#;
    assert_holds(grammar, "", body);
}
