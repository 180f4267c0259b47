%%
go "go"
x+y "XS"
[a-z]+ "NAME"
\ + ;
. "STRAY"
