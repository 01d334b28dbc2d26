TITLE Comments and included files (the rest of this line is free: { "

? Either mark starts a comment,
: even one with µ or ENDCOMMENT in it.
COMMENT
    u = a {
ENDCOMMENT

VERBATIM
    static int n = 0; /* } */
ENDVERBATIM

INCLUDE "../shared.inc"
INCLUDE "nowhere.inc"   :: error file | cannot find
