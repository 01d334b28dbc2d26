TITLE modlunit keeps all arguments but the last in scope for the rest of the file

ASSIGNED {
    u (millivolt)
    w (millivolt)
    a (m)
    last (m)
    n
}

PROCEDURE first(u, a (millivolt), last) { }

INITIAL {
    last = last + 1 (m)
    w = u       :: refused notation | takes `u` for the argument on line 11
    w = a       :: overlooked dimension | modlunit misses this
    u = last    :: overlooked dimension
}

FUNCTION second(early, other) { second = 1 }
ASSIGNED { early (ms) }     :: refused notation | move this block
