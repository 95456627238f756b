%token A "a"
%%
