%%
s : "if" 'c' s
  | "if" 'c' s "else" s
  | 'x'
  ;
