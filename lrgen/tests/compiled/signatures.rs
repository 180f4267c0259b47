//! Restricted visibility and `where` clauses.

use crate::harness::{Program, assert_contains, assert_holds, generate};

const RESTRICTED: &str = r#"
    use crate::{Secret, Tok};
    %extern Tok;
    %error Secret;
    %tree;
    %token "a" = Tok::A;
    pub(crate) Wide: Secret = "a" { Secret };
    pub(super) Near: Secret = "a" { Secret };
    pub(in crate::outer) Named = "a";
    pub(self) Own = "a";"#;

fn calling(functions: &str) -> Program {
    let source = format!(
        "#![deny(private_interfaces, private_bounds, unreachable_pub, unused)]
        #[derive(Clone, Debug)] pub(crate) enum Tok {{ A }}
        #[derive(Debug)] pub(crate) struct Secret;
        pub mod outer {{
            lrgen_runtime::include_parser!(pub mod parser);
            pub fn inside() {{ let _ = (parser::push_near(), parser::push_named()); }}
        }}
        pub fn outside() {{
            use outer::parser as p;
            let tokens = || [Ok::<_, std::convert::Infallible>((0, Tok::A, 1))];
            let _ = ({functions});
        }}"
    );
    Program::bare(&source).module("parser", &generate(RESTRICTED))
}

#[test]
fn visibility_applies_to_every_function_of_a_rule() {
    let calls = |rule: &str| {
        let suffixes = ["", "_recovering", "_tree", "_tree_recovering"];
        let calls = suffixes.map(|suffix| format!("p::parse_{rule}{suffix}(tokens()), "));
        format!("{}p::push_{rule}(), ", calls.concat())
    };
    calling(&calls("wide")).clippy().assert_compiles();
    let errors = calling(&["near", "named", "own"].map(calls).concat()).errors();
    assert_eq!(errors.matches("error[E0603]").count(), 15, "{errors}");
}

#[test]
fn a_where_clause_bounds_the_generics() {
    let grammar = r#"
        %generics <'a, T, F>
        where
            T: std::str::FromStr,
            T::Err: std::fmt::Debug,
            for<'x> F: Fn(&'x T) -> usize,
            Vec<T>: Clone;
        %param measure: &'a F;
        %tree;
        %token NUM = r"[0-9]+";
        pub List: (Vec<T>, usize) = xs:Item ++ "," { (xs.clone(), xs.iter().map(measure).sum()) };
        Item: T = n:NUM { n.parse().unwrap() };"#;
    let body = r#"
        let measure = |n: &u8| usize::from(*n);
        assert_eq!(parse_list("1,2", &measure), Ok((vec![1, 2], 3)));
        assert_eq!(parse_list_recovering("1,2", &measure).0, Some((vec![1, 2], 3)));
        assert!(parse_list_tree("1").is_ok());"#;
    assert_holds(grammar, "", body);
}

#[test]
fn the_types_of_an_own_lexer_may_need_the_where_clause() {
    let grammar = r#"
        use crate::Tok;
        %generics <I> where I: Iterator, I::Item: Clone;
        %extern Tok<I>;
        %tree;
        %token ITEM: I::Item = Tok::Item(item) => item;
        pub Twice: [I::Item; 2] = item:ITEM { [item.clone(), item] };"#;
    let items = "#[derive(Clone)] pub enum Tok<I: Iterator> { Item(I::Item) }";
    let body = r#"
        let token = || Tok::<std::ops::Range<u8>>::Item(4);
        let tokens = || [Ok::<_, std::convert::Infallible>((0, token(), 1))];
        assert_eq!(parse_twice(tokens()).unwrap(), [4, 4]);
        assert!(parse_twice_tree(tokens()).is_ok());
        let mut parser = push_twice();
        parser.feed(token(), 0..1).unwrap();
        assert_eq!(parser.finish().unwrap(), [4, 4]);"#;
    assert_holds(grammar, items, body);
    let unmet = "pub fn f() { _ = parser::parse_s::<f32>(\"s\"); }";
    let errors = Program::new("%generics <T> where T: Ord; pub S = \"s\";", unmet).errors();
    assert_contains(&errors, "T: Ord // parser.lr:1");
}
