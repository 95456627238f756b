%%
either : 'a' %dprec 1 | 'b' %merge <pick> ;
