TITLE Conversion factors, and numbers that adapt

UNITS {
    (mV) = (millivolt)
    (mA) = (milliamp)
}

DEFINE KILO 1000

ASSIGNED {
    v (volt)
    u (mV)
    i (mA)
    r (ohm)
    x (foot)
    y (inch)
    n
}

PROCEDURE right() {
    v = (0.001)*i*r
    v = i*r/(1000)
    v = i*r/(KILO)
    v = i*r/((1000))
    v = -(1e-3)*u
    u = (10)^3*v
    y = (12)*5*x
    u = 2 (1.000009 mV)
    n = exp(u/18 (mV))
    n = 3 (2)/3 (2)
}

PROCEDURE adapting() {
    v = 2
    v = (-2) + (1/3)*4^2 - KILO
    u = 1/2*u + 1
    if (u > -65) { n = 1 }
}

PROCEDURE wrong() {
    v = i               :: error dimension | `i` is in mA, but `v` is in volt
    v = i*r             :: error factor 0.001 | `i*r` is in mV | write `(0.001)*i*r`
    v = .001*i*r        :: error factor 0.001 | write `(.001)`
    v = u + u           :: error factor 0.001 | write `(0.001)*(u + u)`
    v = v - u           :: error factor 0.001 | write `(0.001)*u`
    v = u + v           :: error factor 0.001 | write `(0.001)*u`
    u = (-1000)*v       :: error factor 1000
    y = 5*x             :: error factor 12
    y = (5)*x           :: error factor 2.4 | change `(5)` to `(12)`
    u = 2 (1.00002 mV)  :: error factor 1.00002
    n = exp(u/v)        :: error factor 0.001 | the argument of `exp`
    n = u < v           :: error factor 1000
    v = (2)             :: error dimension | write `2`
    u = u + (10)        :: error dimension | write `10`
    u = (10) + u        :: error dimension | write `10`
    n = n/(3)           :: error factor 3 | drop its parentheses
    n = (0)*n           :: error factor | drop its parentheses
    u = 2^0.5           :: error dimension
    u = 10^(-3)         :: error dimension
    u = exp(1)          :: error dimension
    u = 1 (1)           :: error dimension
}
