%%
if "if"
else "else"
x "x"
; ";"
\. "."
[ ]+ ;
