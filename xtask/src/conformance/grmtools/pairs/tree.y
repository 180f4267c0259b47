%grmtools{yacckind: Original(GenericParseTree)}
%%
Top: 'A' | 'A' Top 'Top';
