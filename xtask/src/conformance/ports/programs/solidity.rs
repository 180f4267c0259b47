fn parse(source: &str) -> Answer {
    match solang_parser::parse(source, 0) {
        Ok(unit) => Ok(format!("{unit:?}")),
        Err(errors) => Err((format!("{:?}", errors[0].loc), format!("{errors:?}"))),
    }
}
