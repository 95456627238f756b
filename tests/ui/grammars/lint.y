%%
s : 'a' {
    let used = 1;
    let unused = used;
} ;
