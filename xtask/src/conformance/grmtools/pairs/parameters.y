%grmtools{yacckind: Grmtools, recoverer: RecoveryKind::None}
%parse-generics 'a, T: Copy + Into<u64> + 'a
%parse-param factors: &'a [T]
%%
Top -> (u64, &'lexer str): Count 'NAME' { ($1, $lexer.span_str($2.unwrap().span())) };
Count -> u64: { factors[0].into() } | Count '*' { $1 *= factors[1].into(); $1 };
