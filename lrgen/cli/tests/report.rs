//! `lrgen report`: its exit status, and the data that the page draws from.

use std::fs;
use std::path::{Path, PathBuf};
use std::process::{Command, Output};

use serde_json::{Value, json};

const SUM: &str = r#"%skip r"\s+"; pub E = E "+" T | T; T = "(" E ")" | "x";"#;
const AMBIGUOUS: &str = r#"pub E = E "+" E | "x";"#;
const DATA_TAG: &str = r#"<script id="data" type="application/json">"#;

/// One run of the command, in a folder of its own.
struct Report {
    folder: PathBuf,
    output: Output,
}

impl Report {
    fn new(test: &str, grammar: &str, input: Option<&[u8]>, options: &[&str]) -> Report {
        let folder = Path::new(env!("CARGO_TARGET_TMPDIR")).join("report").join(test);
        _ = fs::remove_dir_all(&folder);
        fs::create_dir_all(&folder).unwrap();
        fs::write(folder.join("grammar.lr"), grammar).unwrap();
        let mut command = Command::new(env!("CARGO_BIN_EXE_lrgen"));
        command.current_dir(&folder).args(["report", "grammar.lr"]).args(options);
        if let Some(input) = input {
            fs::write(folder.join("input.txt"), input).unwrap();
            command.args(["--input", "input.txt"]);
        }
        Report { output: command.output().unwrap(), folder }
    }

    fn of(test: &str, grammar: &str) -> Report {
        Report::new(test, grammar, None, &[])
    }

    fn parsing(test: &str, grammar: &str, input: &[u8]) -> Report {
        Report::new(test, grammar, Some(input), &[])
    }

    fn status(&self) -> i32 {
        self.output.status.code().unwrap()
    }

    fn errors(&self) -> &str {
        str::from_utf8(&self.output.stderr).unwrap()
    }

    fn page(&self) -> &str {
        str::from_utf8(&self.output.stdout).unwrap()
    }

    /// The data, up to where a browser would end it.
    fn data(&self) -> Data {
        let Some((_, rest)) = self.page().split_once(DATA_TAG) else {
            panic!("no page: {}", self.errors())
        };
        Data(serde_json::from_str(rest.split_once("</script").unwrap().0).unwrap())
    }
}

/// Reads the page's data as `model.js` does.
struct Data(Value);

fn each(array: &Value) -> impl Iterator<Item = &Value> {
    array.as_array().unwrap().iter()
}

fn index(number: &Value) -> usize {
    number.as_u64().unwrap() as usize
}

impl Data {
    fn list(&self, number: usize) -> Vec<usize> {
        let sums = each(&self.0["lists"][number]).scan(0, |sum, difference| {
            *sum += difference.as_i64().unwrap();
            Some(*sum as usize)
        });
        sums.collect()
    }

    fn text(&self, number: usize) -> &str {
        self.0["texts"][number].as_str().unwrap()
    }

    fn name(&self, symbol: usize) -> &str {
        let grammar = &self.0["grammar"];
        let mut symbols = each(&grammar["terminals"]).chain(each(&grammar["nonterminals"]));
        symbols.nth(symbol).unwrap()["name"].as_str().unwrap()
    }

    fn names(&self, list: usize) -> String {
        Vec::from_iter(self.list(list).into_iter().map(|symbol| self.name(symbol))).join(" ")
    }

    fn state(&self, state: usize) -> State {
        let lists = Vec::from_iter(each(&self.0["states"][state]).map(|id| self.list(index(id))));
        let [kernel, closure, lookaheads, symbols, targets, reductions, contests, decisions] =
            lists.try_into().unwrap();
        State { kernel, closure, lookaheads, symbols, targets, reductions, contests, decisions }
    }
}

struct State {
    kernel: Vec<usize>,
    closure: Vec<usize>,
    lookaheads: Vec<usize>,
    symbols: Vec<usize>,
    targets: Vec<usize>,
    reductions: Vec<usize>,
    contests: Vec<usize>,
    decisions: Vec<usize>,
}

#[test]
fn the_page_needs_no_other_file() {
    let report = Report::of("alone", SUM);
    assert_eq!((report.status(), report.errors()), (0, ""));
    assert!(report.page().starts_with("<!DOCTYPE html>"));
    let page = report.page().replace("http://www.w3.org/2000/svg", "");
    for reference in ["http:", "https:", "src=", "<link", "@import", "url(", "{{"] {
        assert!(!page.contains(reference), "the page has `{reference}`");
    }
}

#[test]
fn a_file_gets_the_same_page_as_standard_output() {
    let report = Report::new("file", SUM, None, &["-o", "page.html"]);
    assert_eq!((report.status(), report.page()), (0, ""));
    let written = fs::read_to_string(report.folder.join("page.html")).unwrap();
    assert!(written == Report::of("standard_output", SUM).page());
}

#[test]
fn neither_the_grammar_nor_the_input_is_overwritten() {
    for (file, content) in [("grammar.lr", SUM), ("input.txt", "x")] {
        let report = Report::new("overwrite", SUM, Some(b"x"), &["-o", file]);
        assert_eq!(report.status(), 2);
        assert_eq!(fs::read_to_string(report.folder.join(file)).unwrap(), content);
    }
}

#[test]
fn a_grammar_with_errors_gets_no_page() {
    let report = Report::new("errors", "pub E = Missing;", None, &["-o", "page.html"]);
    assert_eq!(report.status(), 1);
    assert!(report.errors().contains("Missing"));
    assert!(!report.folder.join("page.html").exists());
}

#[test]
fn warnings_are_on_the_page() {
    let report = Report::of("warnings", r#"pub E = "x"; Forgotten = "y";"#);
    assert_eq!(report.status(), 0);
    let headline = report.data().0["warnings"]["shown"][0]["headline"].to_string();
    assert!(headline.contains("Forgotten"), "{headline}");
}

#[test]
fn markup_in_names_comments_and_input_stays_text() {
    let grammar = r#"
        /// </SCRIPT><script>
        pub S = "</script>" | "<!--" | "\"];" | "{{scripts}}" | S S;"#;
    let report = Report::parsing("markup", grammar, b"<!--</script><b>");
    let plain = Report::of("no_markup", SUM);
    assert_eq!(report.page().matches('<').count(), plain.page().matches('<').count());
    let data = report.data();
    assert_eq!(
        data.names(index(&data.0["grammar"]["columns"])),
        r#""</script>" "<!--" "\"];" "{{scripts}}" $"#
    );
    assert_eq!(data.0["rules"][0]["docs"], "</SCRIPT><script>");
    assert_eq!(data.text(index(&data.0["input"]["parse"]["texts"][1])), "</script>");
}

#[test]
fn diagrams_show_all_definitions_of_a_rule_as_written() {
    let grammar = r#"%token PLUS = "+"; pub S = A "+" | PLUS; A = "a"; A = %empty;"#;
    let Data(data) = Report::of("diagrams", grammar).data();
    let sum = json!(["sequence", ["rule", "A"], ["token", "\"+\""]]);
    assert_eq!(
        Value::from_iter(each(&data["rules"]).map(|rule| rule["diagram"].clone())),
        json!([["choice", sum, ["token", "PLUS"]], ["optional", ["token", "\"a\""]]])
    );
}

#[test]
fn diagrams_show_conditions_and_leave_out_what_is_disabled() {
    let grammar = r#"pub S = F<"x">;
        F<G> = "a" %if G == "x" | "b" %if G != "x" | #[cfg(feature = "more")] "c";"#;
    let Data(data) = Report::of("conditions", grammar).data();
    let branch = |token, condition| json!(["sequence", ["token", token], ["parameter", condition]]);
    assert_eq!(
        data["rules"][1]["diagram"],
        json!(["choice", branch("\"a\"", "%if G == \"x\""), branch("\"b\"", "%if G != \"x\"")])
    );
}

#[test]
fn diagrams_show_lists_groups_and_parameters_unexpanded() {
    let grammar = r#"pub S = Pair<"a", Op> ** "," ("b" | %empty) "c"+;
        Pair<L, R> = L R?; %inline Op = "+";"#;
    let Data(data) = Report::of("unexpanded", grammar).data();
    let [start, pair, operator] = [0, 1, 2].map(|rule| &data["rules"][rule]);
    assert_eq!(
        start["diagram"],
        json!([
            "sequence",
            ["optional", ["loop", ["rule", "Pair", "Pair<\"a\", Op>"], ["token", "\",\""]]],
            ["optional", ["token", "\"b\""]],
            ["loop", ["token", "\"c\""], ["sequence"]],
        ])
    );
    assert_eq!(start["uses"], json!(["Pair", "\"a\"", "Op", "\",\"", "\"b\"", "\"c\""]));
    assert_eq!(
        pair["diagram"],
        json!(["sequence", ["parameter", "L"], ["optional", ["parameter", "R"]]])
    );
    assert_eq!((&pair["parameters"], &pair["uses"]), (&json!(["L", "R"]), &json!([])));
    assert_eq!((&pair["isInline"], &operator["isInline"]), (&json!(false), &json!(true)));
    let instance = each(&data["grammar"]["nonterminals"]).find(|rule| rule["rule"] == "Pair");
    assert_eq!(instance.unwrap()["isExpanded"], true);
}

#[test]
fn tokens_come_with_their_modes_scanners_and_fallbacks() {
    let grammar = r#"%token NAME = r"[a-z]+"; %token "<" push(tag); %fallback "as" => NAME;
        %mode tag { %skip r"!+" => find_end; %token ">" pop; }
        pub S = "as" NAME "<" ">";"#;
    let data = Report::of("lexing", grammar).data();
    let lexing = &data.0["lexing"];
    assert_eq!(lexing["modes"], json!(["default", "tag"]));
    let row = |matches: &str| {
        let row = each(&lexing["matchers"]).find(|row| row["matches"] == matches).unwrap();
        json!([row["mode"], row["change"], row["scanner"], row["token"].is_null()])
    };
    assert_eq!(row("\"<\""), json!([0, "push(tag)", null, false]));
    assert_eq!(row("\">\""), json!([1, "pop", null, false]));
    assert_eq!(row("!+"), json!([1, null, "find_end", true]));
    let fallback = &lexing["fallbacks"][0];
    assert_eq!(
        [&fallback[0], &fallback[1][0]].map(|token| data.name(index(token))),
        ["\"as\"", "NAME"]
    );
}

#[test]
fn the_tokens_of_an_own_lexer_come_with_their_patterns_and_types() {
    let grammar = "%extern Tok; %token NUM: i64 = Tok::Num(n) => n; pub S = NUM;";
    let Data(data) = Report::of("external", grammar).data();
    assert_eq!(data["lexing"]["external"], "Tok");
    assert_eq!(
        data["lexing"]["matchers"],
        json!([{ "token": 1, "mode": 0, "matches": "Tok::Num(n)", "type": "i64" }])
    );
}

#[test]
fn sets_come_with_the_clashes_that_rule_out_ll1() {
    let data = Report::of("sets", r#"pub S = A "a"; A = "a" | "b" | %empty;"#).data();
    let grammar = &data.0["grammar"];
    let rule = &grammar["nonterminals"][2];
    assert_eq!((&rule["name"], &rule["nullable"]), (&json!("A"), &json!(true)));
    assert_eq!(data.names(index(&rule["first"])), r#""a" "b""#);
    assert_eq!(data.names(index(&rule["follow"])), r#""a""#);
    assert_eq!(data.names(index(&grammar["productions"][4]["guide"])), r#""a""#);
    assert_eq!(data.list(index(&grammar["clashes"][0]["productions"])), [2, 4]);
    assert_eq!(data.names(index(&grammar["clashes"][0]["tokens"])), r#""a""#);
    let Data(predictive) = Report::of("ll1", r#"pub S = "a" S | "b";"#).data();
    assert_eq!(predictive["grammar"]["clashes"], json!([]));
}

#[test]
fn states_have_items_transitions_and_reductions() {
    let data = Report::of("states", r#"pub S = "a" S | "b";"#).data();
    let after_a = data.state(2);
    assert_eq!((after_a.kernel, after_a.closure), (vec![1, 1], vec![1, 2]));
    let symbols = Vec::from_iter(after_a.symbols.iter().map(|&symbol| data.name(symbol)));
    assert_eq!((symbols, after_a.targets), (vec!["S", "\"a\"", "\"b\""], vec![4, 2, 3]));
    let after_b = data.state(3);
    assert_eq!((after_b.reductions[0], data.names(after_b.reductions[1])), (2, "$".into()));
    assert_eq!(after_b.lookaheads[..2], [0, after_b.reductions[1]]);
}

#[test]
fn precedence_decisions_are_kept_with_their_cells() {
    for (directive, cell, outcome) in
        [("left", "r1", "reduce"), ("right", "s3", "shift"), ("nonassoc", "", "error")]
    {
        let data = Report::of("precedence", &format!("%{directive} \"+\"; {AMBIGUOUS}")).data();
        let State { contests, decisions, .. } = data.state(4);
        assert_eq!((data.name(contests[0]), data.text(contests[1])), ("\"+\"", cell));
        assert_eq!(decisions[..2], [contests[0], 1]);
        assert_eq!(data.text(decisions[2]), format!("{outcome}, as \"+\" is %{directive}"));
        assert_eq!(data.0["conflicts"]["cells"], json!([]));
    }
}

#[test]
fn conflicts_are_explained_whether_expected_or_not_and_do_not_fail() {
    for (setting, expected) in [("", 0), ("%expect 1;", 1), ("%expect 5;", 5)] {
        let report = Report::of("conflicts", &format!("{setting} {AMBIGUOUS}"));
        assert_eq!(report.status(), 0);
        let data = report.data();
        let conflicts = &data.0["conflicts"];
        assert_eq!(
            conflicts["counts"][0],
            json!({ "kind": "shift/reduce", "found": 1, "expected": expected })
        );
        let state = data.state(index(&conflicts["cells"][0][1]));
        assert_eq!(data.text(state.contests[1]), "s3/r1");
        let explanation = &conflicts["explanations"]["shown"][0];
        assert!(explanation["headline"].as_str().unwrap().contains("shift/reduce"));
        assert!(explanation["body"].as_str().unwrap().contains(AMBIGUOUS));
    }
}

#[test]
fn an_accepted_input_is_recorded_step_by_step() {
    let report = Report::parsing("accepted", SUM, b"x + x");
    assert_eq!(report.status(), 0);
    let data = report.data();
    let input = &data.0["input"];
    assert_eq!(input["error"], Value::Null);
    assert_eq!(input["parse"]["productions"], json!([null, 4, 2, null, null, 4, 1]));
    assert_eq!(input["parse"]["states"], json!([4, 2, 1, 5, 4, 7, 1]));
    let texts = Vec::from_iter(each(&input["parse"]["texts"]).map(|text| data.text(index(text))));
    assert_eq!(texts, ["x", "+", "x", ""]);
}

#[test]
fn the_parse_begins_at_the_chosen_rule() {
    let grammar = r#"pub A = "a"; pub B = "b";"#;
    let report = Report::new("start", grammar, Some(b"b"), &["--start", "B"]);
    assert_eq!(report.status(), 0);
    assert_eq!(report.data().0["input"]["parse"]["start"], 1);
}

#[test]
fn a_rejected_input_gets_its_page_and_fails() {
    let cases: [(&[u8], _, _); 3] = [
        (b"x + )", json!([null, 4, 2, null]), "input.txt:1:5"),
        (b"( ?", json!([null]), "input.txt:1:3"),
        (b"x \xFF", Value::Null, "not UTF-8"),
    ];
    for (input, steps, message) in cases {
        let report = Report::parsing("rejected", SUM, input);
        assert_eq!(report.status(), 1);
        assert!(report.errors().contains(message), "{}", report.errors());
        let Data(data) = report.data();
        assert!(data["input"]["error"].as_str().unwrap().contains(message));
        assert_eq!(data["input"]["parse"]["productions"], steps);
    }
}

#[test]
fn a_very_deep_parse_is_cut_off_but_judged_whole() {
    const DEPTH: usize = 100_000;
    let input = format!("{}x{}", "(".repeat(DEPTH), ")".repeat(DEPTH));
    let report = Report::parsing("deep", SUM, input.as_bytes());
    assert_eq!(report.status(), 0);
    assert!(report.page().len() < 5_000_000);
    let Data(data) = report.data();
    let parse = &data["input"]["parse"];
    let omitted = index(&parse["omittedSteps"]);
    assert!(omitted > 0);
    assert_eq!(each(&parse["states"]).count() + omitted, 4 * DEPTH + 3);
    assert_eq!(Report::parsing("deep", SUM, &input.as_bytes()[1..]).status(), 1);
}

#[test]
fn the_page_of_postgres_stays_under_15_megabytes() {
    let path = Path::new(env!("CARGO_MANIFEST_DIR")).join("../../../shared/corpus/postgres.lr");
    let Ok(grammar) = fs::read_to_string(path) else {
        return eprintln!("skipped: there is no ../shared/corpus/postgres.lr");
    };
    let report = Report::of("postgres", &grammar);
    assert_eq!(report.status(), 0);
    assert!(report.page().len() < 15_000_000, "{} bytes", report.page().len());
    assert!(each(&report.data().0["states"]).count() > 6_000);
}
