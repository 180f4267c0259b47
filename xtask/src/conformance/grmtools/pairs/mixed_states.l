%s ONE TWO
%%
1 <+ONE>;
2 <+TWO>;
0 <+INITIAL>;
o <ONE>;
t <TWO>;
i <INITIAL>;
- <-ONE>;
<ONE>x "A"
<TWO>x "B"
<INITIAL>x "C"
<ONE,TWO>y "D"
y "E"
