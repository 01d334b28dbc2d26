TITLE Currents are not checked once BREAKPOINT has a LOCAL and a CONDUCTANCE

NEURON {
    SUFFIX conductance
    NONSPECIFIC_CURRENT i
}

ASSIGNED {
    i
    celsius     :: error dimension
}

BREAKPOINT {
    LOCAL g
    CONDUCTANCE g
}
