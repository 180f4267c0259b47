%x REMARK TEXT
%s LOUD
%%
/\* <+REMARK>;
<REMARK>/\* <+REMARK>;
<REMARK>\*/ <-REMARK>;
<REMARK>. ;
" <+TEXT>"A"
<TEXT>" <-TEXT>"B"
<TEXT>\{ <+INITIAL>;
<TEXT>[^"{]+ "C"
\} <-INITIAL>;
! <+LOUD>;
<LOUD>[a-z]+ "D"
[a-z]+ "E"
[ ] ;
