TITLE LOCALs, UNITSOFF and UNITSON

ASSIGNED {
    u (millivolt)
    a (m)
    n
}

LOCAL kept, many[2]

PROCEDURE inherit() {
    LOCAL l
    n = l
    l = u
    u = l + u
    if (n) { l = a } else { l = u }
    a = l               :: error dimension
    l = 0
    u = u + l           :: error dimension
    many[0] = a
    a = many[1]
    kept = u
    FROM u = 0 TO 9 BY 2 { n = u }
    FROM i = 0 TO 1 { a = i }   :: error dimension
    {
        LOCAL a
        a = u
    }
    a = a + 1 (m)
}

PROCEDURE later() {
    u = kept
    LOCAL late          :: error syntax | LOCAL has to come first
}

UNITSOFF
PROCEDURE unchecked() {
    LOCAL l
    u = a + exp(u)
    l = a + u
    later(n)
    n = 1 (nonsense)    :: error unknown-name
    n = twice()         :: error syntax | takes 1 argument, not 0
    UNITSON
    a = l
    u = l               :: error dimension
    UNITSOFF
}

FUNCTION twice(x) { twice = u }
UNITSON

INITIAL {
    u = a               :: error dimension
}
