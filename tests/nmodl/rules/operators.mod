TITLE Powers, comparisons and logic

DEFINE N 2

ASSIGNED {
    a (m)
    c (cm)
    b (m2)
    n
}

PROCEDURE powers() {
    b = a^2
    n = n^0.5 + n^n^-n + 2^n + a^0
    b = a^2.0       :: refused notation | write `a^2`
    b = a^N         :: refused notation | write `a^2`
    n = b*a^-2      :: refused notation | write `(1/a^2)`
    a = b^0.5       :: refused notation
    n = c^0         :: refused notation
    b = c^2         :: error factor 0.0001
    a = b^0.3       :: error dimension
    n = a^n         :: error dimension | the base
    n = (c/a)^n     :: error factor 0.01
    n = n^(c/a)     :: error factor 0.01
    n = n^a         :: error dimension | an exponent must be dimensionless
    n = n^(2)       :: error factor | is a conversion factor | write `2`
    b = a^(2)       :: error factor | is a conversion factor | write `2`
}

PROCEDURE conditions() {
    if (a) { n = 1 } else if (a && !b || c) { n = a >= 2 } else { n = a != a }
    while (b) { b = 0 }
    if (a == b) { n = 0 }       :: error dimension
    while (a <= c) { n = 0 }    :: error factor 0.01
    a = 1 < 2                   :: error dimension
    a = !a                      :: error dimension
    n = a < 2 < a               :: error dimension
}
