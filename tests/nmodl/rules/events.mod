TITLE A point process and its events

UNITS {
    (mV) = (millivolt)
    (nA) = (nanoamp)
    (uS) = (microsiemens)
}

NEURON {
    POINT_PROCESS events
    NONSPECIFIC_CURRENT i
}

NEURON { USEION ca WRITE ica } ASSIGNED { ica (milliamp/cm2) }  :: error dimension | `ica (nA)`

ASSIGNED {
    v (mV)
    i (nA)
    g (uS)
    delay (ms)
    n
}

BREAKPOINT { i = g*(v - 10) }

BEFORE BREAKPOINT { PROTECT g = 0 }
AFTER SOLVE {
    g = v                       :: error dimension
}
CONSTRUCTOR { }
DESTRUCTOR { }

NET_RECEIVE(weight (uS), count) {
    INITIAL { count = 0 }
    g = g + weight
    n = flag + count
    net_send(delay, v)
    net_move(t + delay)
    net_event(t)
    WATCH (v > 10) 2, (v < -10 (mV)) 3
    FOR_NETCONS(other, tally) { g = other }
    v = weight                  :: error dimension
    net_send(1 (sec), 1)        :: error factor 1000
    net_event(v)                :: error dimension
    net_send(delay)             :: error syntax | takes 2 arguments
    WATCH (v > delay) 4         :: error dimension
    FOR_NETCONS(w1) { }                     :: error syntax
    FOR_NETCONS(w2 (microsiemens), c2) { }  :: refused notation
    FOR_NETCONS(w3 (mV), c3) { }            :: error dimension
}
