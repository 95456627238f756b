// The same C, for syntax trees.

%tree
%include "c.y"
