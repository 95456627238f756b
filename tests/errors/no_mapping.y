%extern <Tok>
%%
s : '+' ;
