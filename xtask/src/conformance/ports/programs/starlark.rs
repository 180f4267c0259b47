fn parse(source: &str) -> Answer {
    use starlark_syntax::syntax::module::AstModuleFields;
    use starlark_syntax::syntax::{AstModule, Dialect};

    match AstModule::parse("file", source.into(), &Dialect::Extended) {
        Ok(module) => Ok(format!("{:?}", AstModuleFields::statement(&module))),
        Err(error) => Err((format!("{:?}", error.span().map(|it| it.span)), error.to_string())),
    }
}
