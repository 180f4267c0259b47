%grmtools{yacckind: Original(YaccOriginalActionKind::NoAction), test_files: ["*.txt"]}
%%
Top: %empty | Top '(' Top ')' | Top error ;
error: 'mut' | quotes ;
quotes: "'" '"' ;
