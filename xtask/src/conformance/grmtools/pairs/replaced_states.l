%x REMARK TAG VALUE
%%
# <REMARK>;
<REMARK>\n <INITIAL>;
<REMARK>. ;
\< <TAG>"A"
<TAG>= <VALUE>;
<TAG,VALUE>> <INITIAL>"B"
<TAG>[a-z] "C"
<VALUE>[a-z] <TAG>"D"
[a-z] "E"
