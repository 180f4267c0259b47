%grmtools{swap_greed, !unicode, !multi_line}
%%
a[ab]*b "A"
b+ "B"
c+? "C"
\d\w "D"
é "E"
