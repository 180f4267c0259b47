%%
a "A"
, ","
[ ]+ "SPACE"
#[a-z]*# "REMARK"
