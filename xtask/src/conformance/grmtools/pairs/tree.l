%%
a "A"
b "Top"
