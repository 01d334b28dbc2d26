NEURON {
    SUFFIX gate
    USEION k READ ek WRITE ik
}

PARAMETER {
    gbar = 0.036 (S/cm2)
    vhalf = -55
}

ASSIGNED { v ek (mV) ik (mA/cm2) ninf ntau }

STATE { n }

BREAKPOINT {
    SOLVE states METHOD cnexp
    ik = gbar*n^4*(v - ek)
}

DERIVATIVE states {
    rates(v)
    n' = (ninf - n)/ntau
}

PROCEDURE rates(vm) {
    LOCAL a, b
    a = 0.01*(vm - vhalf)/(1 - exp(-(vm - vhalf)/10))
    b = 0.125*exp(-(vm + 65)/80)
    ntau = 1/(a + b)
    ninf = a*ntau
}
