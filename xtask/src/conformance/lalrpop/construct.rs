//! The constructs of LALRPOP's language, each of which some grammar of a run must use.

macro_rules! constructs {
    ($($variant:ident: $name:literal,)*) => {
        #[derive(Clone, Copy, PartialEq, Eq, PartialOrd, Ord)]
        pub enum Construct {
            $($variant,)*
        }

        impl Construct {
            pub const ALL: &[(Construct, &str)] = &[$((Construct::$variant, $name),)*];
        }
    };
}

constructs! {
    BuiltInLexer: "regexes in rules",
    Match: "match with else and renaming",
    ExternOffsets: "extern with usize",
    ExternLocation: "extern with a location type",
    ExternUnplaced: "extern without locations",
    ErrorType: "type Error",
    Parameters: "grammar parameters",
    Where: "generics with where",
    Restricted: "pub(crate)",
    Macro: "macros",
    SeparatedList: "list macros",
    Equality: "== and !=",
    Matching: "~~ and !~",
    Inline: "#[inline]",
    Precedence: "#[precedence]",
    Assoc: "#[assoc]",
    CfgAlternative: "#[cfg] on an alternative",
    CfgRule: "#[cfg] on a rule",
    InferredType: "inferred types",
    UnitType: "the type ()",
    Empty: "empty alternatives",
    Option: "?",
    List: "* and +",
    Group: "groups",
    Left: "@L",
    Right: "@R",
    Recovery: "!",
    Fallible: "=>?",
    Labels: "<x:X>",
    TuplePattern: "<(x, y):X>",
    AllPlaceholder: "<> for all symbols",
    ChosenPlaceholder: "<> for <X>",
    NamedPlaceholder: "<> for labels",
    FieldPlaceholder: "{ <> }",
    SeveralPlaceholders: "several <>",
}
