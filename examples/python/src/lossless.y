// The same Python, for syntax trees.

%tree
%include "python.y"
