//! The manual's example of handing errors to `ariadne`.

use ariadne::{Config, IndexType, Label, Report, ReportKind, Source};

fn draw(error: &grammars::lua::Error, name: &str, input: &str) -> String {
    let place = Label::new((name, error.span())).with_message("found here");
    let remarks = error.labels().iter();
    let report = Report::build(ReportKind::Error, (name, error.span()))
        // ariadne counts characters unless it is told otherwise.
        .with_config(Config::new().with_index_type(IndexType::Byte).with_color(false))
        .with_message(error.message())
        .with_labels(remarks.map(|it| Label::new((name, it.span())).with_message(it.message())))
        .with_label(place)
        .finish();
    let mut text = Vec::new();
    report.write((name, Source::from(input)), &mut text).unwrap();
    String::from_utf8(text).unwrap()
}

#[test]
fn ariadne_draws_an_error_with_its_labels() {
    let input = "print('é')\nwhile a do\n  if b then\n    f()\n  g()\nend";
    let (_, errors) = grammars::lua::parse_recovering(input.as_bytes());
    let text = draw(&errors[0], "main.lua", input);
    for part in ["main.lua:6:4", "this `if` is never closed", "`end` probably belongs here"] {
        assert!(text.contains(part), "{text}");
    }
}
