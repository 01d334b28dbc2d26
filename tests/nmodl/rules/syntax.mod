TITLE After a syntax error the check goes on

INCLUDE "../shared.inc"

PARAMETER {
    first = 1/2 (mV)            :: error syntax
    second (m                   :: error syntax | expected `)`
    third (m)
}

EQUATION { u = 1 }              :: refused notation | write `BREAKPOINT`

BREAKPOINT {
    SOLVE nothing METHOD cnexp
    LAG u BY third
    VERBATIM
    return 0;
    ENDVERBATIM
    u = u
        + 1
    u = +1                      :: error syntax | no `+` sign
    u = u % 2                   :: error syntax | `fmod`
    u = 1;                      :: error syntax | no terminator
    u = u ** 2                  :: error syntax | `^`
    u = third*(u + 1            :: error syntax | expected `)`
    n = 0
    if (u => 1) { n = 1 } else { n = 2 }    :: error syntax
    SOLVE nothing METHOD matexp :: error unknown-name
    MUTEXLOCK                   :: refused notation
    u = third                   :: error dimension
}

stray = 1                       :: error syntax | expected a block

INITIAL {
    u = third                   :: error dimension
}
