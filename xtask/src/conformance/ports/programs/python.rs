fn parse(source: &str) -> Answer {
    match rustpython_parser::parse(source, rustpython_parser::Mode::Module, "file") {
        Ok(module) => Ok(format!("{module:?}")),
        Err(error) => Err((format!("{:?}", error.offset), format!("{error:?}"))),
    }
}
