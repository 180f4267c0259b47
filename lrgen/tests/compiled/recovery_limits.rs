//! What recovery may not do: blame made-up tokens, repair against the grammar's will, or read and
//! allocate without bounds.

use crate::harness::assert_holds;

#[test]
fn no_error_comes_of_a_made_up_token() {
    let grammar = r#"
        %skip " ";
        %token NAME = r"[a-z]+";
        %error String;
        pub All: usize = all:("take" Checked ";")* { all.len() };
        Checked = word:Word { if word != "this" { Err(format!("unknown word `{word}`"))? } };
        Word: &str = NAME | "soft";
    "#;
    let body = r#"
        use lrgen_runtime::ErrorKind::{Action, UnexpectedToken};
        let kinds = |input| parse_all_recovering(input).1.iter().map(|it| it.kind()).collect::<Vec<_>>();
        assert_eq!(kinds("take ;"), [UnexpectedToken]);
        assert_eq!(kinds("take ; take this; take soft;"), [UnexpectedToken, Action]);
    "#;
    assert_holds(grammar, "", body);
    assert_holds(&grammar.replace("Checked = ", "%inline Checked = "), "", body);
}

#[test]
fn without_repairs_no_action_runs_on_what_nobody_wrote() {
    let grammar = r#"
        %skip " ";
        %no_repairs;
        %param log: &mut Vec<&'static str>;
        pub All = Stmt*;
        Stmt = "drop" "all" ";" { log.push("dropped") } | "{" error "}" { log.push("skipped") };
    "#;
    let body = r#"
        let outcome = |input| {
            let mut log = Vec::new();
            let (value, errors) = parse_all_recovering(input, &mut log);
            (value.is_some(), errors.len(), log)
        };
        assert_eq!(outcome("drop ;"), (false, 1, vec![]));
        assert_eq!(outcome("{ drop ; } drop all;"), (true, 1, vec!["skipped", "dropped"]));
        assert_eq!(outcome("{ all } drop ; drop all;"), (false, 2, vec!["skipped"]));
    "#;
    assert_holds(grammar, "", body);
}

/// `peak_of` gives the most bytes that a job had allocated at once.
const COUNTING_ALLOCATOR: &str = "
    use std::alloc::{GlobalAlloc, Layout, System};
    use std::sync::atomic::{AtomicUsize, Ordering::Relaxed};
    static LIVE: AtomicUsize = AtomicUsize::new(0);
    static PEAK: AtomicUsize = AtomicUsize::new(0);
    struct Counting;
    unsafe impl GlobalAlloc for Counting {
        unsafe fn alloc(&self, layout: Layout) -> *mut u8 {
            PEAK.fetch_max(LIVE.fetch_add(layout.size(), Relaxed) + layout.size(), Relaxed);
            unsafe { System.alloc(layout) }
        }
        unsafe fn dealloc(&self, pointer: *mut u8, layout: Layout) {
            LIVE.fetch_sub(layout.size(), Relaxed);
            unsafe { System.dealloc(pointer, layout) }
        }
    }
    #[global_allocator]
    static ALLOCATOR: Counting = Counting;
    fn peak_of(job: impl FnOnce()) -> usize {
        let before = LIVE.load(Relaxed);
        PEAK.store(before, Relaxed);
        job();
        PEAK.load(Relaxed) - before
    }
";

#[test]
fn max_errors_bounds_the_memory_for_stray_characters() {
    let grammar = r#"%tree; %max_errors 3; %skip " "; pub All = Stmt*; Stmt = "a" ";";"#;
    let body = r#"
        for (unit, count) in [("@", 1), ("@ ", 3), ("@a;", 3), ("@;", 3)] {
            let input = unit.repeat(10_000_000 / unit.len());
            let peak = peak_of(|| {
                let errors = parse_all_recovering(&input).1;
                assert_eq!((errors.len(), errors[count - 1].reached_max_errors()), (count, count == 3), "{unit}");
                if count == 3 {
                    let (tree, errors) = parse_all_tree_recovering(&input);
                    assert_eq!((tree.root().span(), errors.len()), (0..input.len(), count), "{unit}");
                }
            });
            assert!(peak < 4_000_000, "{peak} bytes for {unit}");
        }
    "#;
    assert_holds(grammar, COUNTING_ALLOCATOR, body);
    let body = body.replace(r#"("@", 1), "#, "");
    assert_holds(&format!(r#"{grammar} Stmt = error ";";"#), COUNTING_ALLOCATOR, &body);
}

#[test]
fn max_errors_ends_a_lexer_that_fails_forever() {
    let grammar = r#"%extern char; %tree; %max_errors 3; %token "a" = 'a'; %token ";" = ';';
        pub All = Stmt*; Stmt = "a" ";";"#;
    let body = r#"
        let failing = || (0..).map(|at| {
            assert!(at < 20_000, "it reads on and on");
            (if at == 0 { Ok('a') } else { Err("broken") }, at..at + 1)
        });
        let (value, errors) = parse_all_recovering(failing());
        assert!(value.is_none() && errors.len() == 3 && errors[2].reached_max_errors());
        let errors = parse_all_tree_recovering(failing()).1;
        assert!(errors.len() == 3 && errors[2].reached_max_errors());
        assert_eq!(push_all().parse_recovering(failing()).1.len(), 3);
    "#;
    for addition in ["", r#"Stmt = error ";";"#, r#"%no_repairs; Stmt = error ";";"#] {
        assert_holds(&format!("{grammar}{addition}"), "", body);
    }
}

#[test]
fn a_lexer_may_read_what_actions_wrote() {
    let grammar = r#"
        use std::cell::RefCell;
        %extern (bool, char);
        %param types: &RefCell<Vec<char>>;
        %token "typedef" = (_, '!');
        %token ";" = (_, ';');
        %token TYPE = (true, _);
        %token NAME: char = (false, name) => name;
        pub All: usize = all:(Stmt ";")* { all.len() };
        Stmt = "typedef" name:NAME { types.borrow_mut().push(name) } | TYPE NAME;
    "#;
    let body = r#"
        let outcome = |input: &str| {
            let types = std::cell::RefCell::new(Vec::new());
            let tokens = input.char_indices().map(|(at, it)| ((types.borrow().contains(&it), it), at..at + 1));
            let (value, errors) = parse_all_recovering(tokens, &types);
            (value, errors.len())
        };
        assert_eq!(outcome("!t;tx;!u;ux;"), (Some(4), 0));
        // After an error too, once the few tokens that judge its repair have passed.
        assert_eq!(outcome(&format!("!t;;{}!u;ux;", "tx;".repeat(6))), (Some(9), 1));
    "#;
    assert_holds(grammar, "", body);
}
