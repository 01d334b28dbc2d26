TITLE Calls

UNITS {
    (mV) = (millivolt)
    (mM) = (milli/liter)
}

ASSIGNED {
    u (mV)
    w (volt)
    delay (ms)
    inside (mM)
    a (m)
    n
}

FUNCTION_TABLE lookup(x (mV)) (ms)

INITIAL {
    delay = tau(u) + tau(-65) + lookup(u)
    n = constant(1, 2)
    delay = tau(w)          :: error factor 1000 | the argument `x` of `tau` is in mV
    delay = lookup(a)       :: error dimension
    u = tau(u)              :: error dimension
    delay = tau(u, u)       :: error syntax | takes 1 argument, not 2
    rates(u)                :: error dimension | declare `potential (mV)`
    n = tau                 :: error definition | not a variable
    n = n (2)               :: error definition | `n*(…)`
    n = elsewhere(n)        :: warning unknown-name
}

FUNCTION tau(x (mV)) (ms) {
    TABLE DEPEND n FROM -100 TO 100 WITH 200
    tau = 1 (ms)*exp(x/10 (mV))
    tau = x                 :: error dimension
    x = a
    a = x
}

FUNCTION constant() { constant = 1 }

PROCEDURE rates(potential) { }

PROCEDURE gives() (ms) { }  :: refused notation | PROCEDURE

PROCEDURE built_in() {
    n = fabs(n) + sqrt(2) + pow(n, n) + at_time(delay)
    n = nrn_ghk(u, inside, inside, 2)/1 (millicoul/cm3)
    state_discontinuity(u, a)
    printf("plain %g", n)
    u = fabs(u)             :: refused notation | multiply the result by `1 (mV)`
    a = sqrt(a*a)           :: refused notation
    a = pow(a, 2)/a         :: refused notation
    u = floor(u)            :: refused notation
    u = fmod(u, u)          :: refused notation
    n = atan2(a, a)         :: refused notation
    printf("%g", u)         :: refused notation | divide it by `1 (mV)`
    a = fabs(u)             :: error dimension
    u = fmod(u, a)          :: error dimension
    n = log(u)              :: error dimension
    n = at_time(u)          :: error dimension | must be in ms
    n = nrn_ghk(w, inside, inside, 2)/1 (millicoul/cm3)     :: error factor 1000
}
