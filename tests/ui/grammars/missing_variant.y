%{ pub struct Tok; %}
%extern <Tok>
%token X => Missing
%%
s : X ;
