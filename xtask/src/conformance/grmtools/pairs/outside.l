%%
[a-z]+ "WORD"
\.+ "END"
\s ;
