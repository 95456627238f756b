%token NUM
%%
s : NUM ;
