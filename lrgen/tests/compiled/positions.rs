//! `@L` and `@R`. The numbers follow the rules of LALRPOP 0.23.

use crate::harness::assert_holds;

#[test]
fn positions_are_the_edges_of_the_symbols_beside_them() {
    let grammar = r#"
        %skip r"\s+";
        %tree;
        pub Around: [usize; 4] = a:@L "a" b:@R c:@L "b" d:@R { [a, b, c, d] };
        pub Outside: [usize; 2] = r:@R "a" l:@L { [r, l] };
        pub Branches: Vec<usize> = "if" all:(@L "elif")* { all };
        pub Nothing: [usize; 2] = l:@L r:@R { [l, r] };
        pub Trailing: (usize, usize, usize) = "a" inner:Here l:@L Empty r:@R { (inner, l, r) };
        pub Beside: (usize, std::ops::Range<usize>) = open:Open r:@R "b" { (r, span!(open)) };
        pub Passed: (usize, usize) = At<@L>;
        At<P>: (P, usize) = "a" p:P here:Here "b" { (p, here) };
        Here: usize = @R;
        Open = Inner;
        Inner = "a" Empty;
        Empty = %empty;
    "#;
    let body = r#"
        assert_eq!(parse_around(" a  b "), Ok([1, 2, 4, 5]));
        assert_eq!(parse_outside("  a  "), Ok([2, 3]));
        assert_eq!(parse_branches("if    elif    elif"), Ok(vec![6, 14]));
        assert_eq!(parse_nothing("   "), Ok([0, 0]));
        assert_eq!(parse_trailing(" a   "), Ok((2, 2, 2)));
        assert_eq!(parse_beside("a   b"), Ok((4, 0..1)));
        assert_eq!(parse_passed("a   b"), Ok((4, 4)));

        assert_eq!(parse_around_recovering(" a ? b ").0, Some([1, 2, 5, 6]));
        assert_eq!(parse_around_recovering(" a  ").0, Some([1, 2, 2, 2]));
        assert_eq!(parse_branches_recovering("if elif if elif").0.unwrap()[0], 3);
        assert_eq!(parse_beside_tree("a   b").unwrap().root().span(), 0..5);
    "#;
    assert_holds(grammar, "", body);
}

#[test]
fn an_empty_neighbour_counts_until_it_is_inlined() {
    let grammar = r#"
        %skip r"\s+";
        pub Named: [usize; 2] = "a" l:@L X? r:@R "b" { [l, r] };
        pub Quoted: usize = "a" l:@L "x"? "b" { l };
        pub Crossed: [usize; 2] = "a" l:@L r:@R "b" { [l, r] };
        pub Inlined: [usize; 2] = "a" both:Both "b" { both };
        pub Enclosed: usize = "a" last:Last "b" { last };
        %inline Both: [usize; 2] = r:@R l:@L { [r, l] };
        %inline Last: usize = "x" l:@L { l };
        X = "x";
    "#;
    let body = r#"
        assert_eq!(parse_named("a   b"), Ok([1, 4]));
        assert_eq!(parse_named("a x b"), Ok([2, 3]));
        assert_eq!(parse_quoted("a   b"), Ok(4));
        assert_eq!(parse_crossed("a   b"), Ok([1, 1]));
        assert_eq!(parse_inlined("a   b"), Ok([1, 4]));
        assert_eq!(parse_enclosed("a x b"), Ok(3));
    "#;
    assert_holds(grammar, "", body);
}
