//! `%param` and `%generics`.

use crate::harness::assert_holds;

#[test]
fn parameters_of_every_kind_reach_every_action() {
    let grammar = r#"
        use crate::Arena;
        %skip r"\s+";
        %token W = r"[a-z]+";
        %generics <'ast, T: From<u8>, const N: usize>;
        %param arena: &'ast Arena;
        %param log: &mut Vec<&'input str>;
        %param input: String;
        %param visit: &mut dyn FnMut(&str) -> u8;
        pub All: (Vec<&'ast str>, [T; N]) = words:Logged<Word>* {
            log.push("all");
            (words, std::array::from_fn(|_| T::from(visit(&input))))
        };
        Logged<X>: X = x:X Mark { log.push("item"); x };
        %inline Mark = mark:"!"? { log.extend(mark); };
        Word: &'ast str = w:W { log.push(w); &arena.0[..w.len()] };
    "#;
    let body = r#"
        let (arena, mut log, mut calls) = (Arena("12345".into()), Vec::new(), 0);
        let mut visit = |text: &str| { calls += 1; text.len() as u8 + calls };
        let all = parse_all::<u32, 2>("ab! c", &arena, &mut log, "xyz".into(), &mut visit);
        assert_eq!(all, Ok((vec!["12", "1"], [4, 5])));
        assert_eq!(log, ["ab", "!", "item", "c", "item", "all"]);
        let (all, errors) = parse_all_recovering::<u8, 1>("a ?", &arena, &mut log, String::new(), &mut visit);
        assert_eq!((all, errors.len()), (Some((vec!["1"], [3])), 1));
    "#;
    assert_holds(grammar, "pub struct Arena(String);", body);
}

#[test]
fn a_parameter_is_cloned_only_for_the_actions_that_use_it() {
    let grammar = r#"
        %param n: crate::Counted;
        pub All: String = Nothing* { format!("{n:?}") };
        Nothing: Option<&str> = "a" { None } | "b" { /* n */ Some("n") };
    "#;
    let items = "#[derive(Debug)] pub struct Counted(u8);
        static CLONES: std::sync::Mutex<u8> = std::sync::Mutex::new(0);
        impl Clone for Counted {
            fn clone(&self) -> Self { *CLONES.lock().unwrap() += 1; Counted(self.0) }
        }";
    let body = r#"
        assert_eq!(parse_all("abab", Counted(7)).unwrap(), "Counted(7)");
        assert_eq!(*CLONES.lock().unwrap(), 1);
    "#;
    assert_holds(grammar, items, body);
}

#[test]
fn a_parameter_that_cannot_be_cloned_is_lent() {
    let grammar = r#"
        %generics <F: FnMut() -> u8>;
        %error String;
        %param count: crate::Count<'_>;
        %param log: crate::Log;
        %param next: F;
        %param name: String;
        pub All: (Vec<String>, Vec<u8>) = names:Item* { (names, std::mem::take(&mut log.0)) };
        Item: String
            = "a" { #![allow(unused_mut)] let mut step = 1; *count += step; log.0.push(next()); name }
            | "b" { *count += "10".parse::<u8>().map_err(|_| String::new())?; name + "!" }
            ;
    "#;
    let items = "pub type Count<'a> = &'a mut u8; pub struct Log(Vec<u8>);";
    let body = r#"
        let (mut count, mut last) = (0, 0);
        let all = parse_all("aba", &mut count, Log(Vec::new()), || { last += 2; last }, "n".into());
        assert_eq!(all, Ok((vec!["n".into(), "n!".into(), "n".into()], vec![2, 4])));
        assert_eq!(count, 12);
    "#;
    assert_holds(grammar, items, body);
}
