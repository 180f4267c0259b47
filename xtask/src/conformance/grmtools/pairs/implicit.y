%grmtools{yacckind: Eco}
%implicit_tokens SPACE REMARK
%%
Top: 'A' | Top ',' 'A';
