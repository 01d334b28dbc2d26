TITLE Reactions, compartments and diffusion

UNITS {
    (mM) = (milli/liter)
    (um) = (micron)
}

PARAMETER {
    k (/ms)
    slow (/sec)
    bind (/mM-ms)
    section (um2)
    spread (um2/ms)
    total (mM)
}

ASSIGNED {
    flow (mM/ms)
    outside (mM)
    rim (um2)
}

STATE {
    closed
    open
    A (mM)
    B (mM)
    C (mM)
    shell[2] (mM)
    pump (mM-um2)
}

KINETIC scheme {
    ~ closed <-> open (k, 0.5)
    ~ A + B <-> C (bind, k)
    flow = f_flux - b_flux
    ~ 2A <-> B (bind, k)
    ~ A -> (k)
    ~ A << (flow)
    CONSERVE closed + open = 1
    CONSERVE A + 2 B = total
    ~ A + B <-> C (k, k)            :: error dimension | the forward rate must be in /mM-ms
    ~ closed <-> open (k, slow)     :: error factor 0.001 | the backward rate
    ~ A -> (bind)                   :: error dimension
    ~ A << (k)                      :: error dimension | the flux must be in mM/ms
    ~ A <-> open (k, k)             :: error dimension | the amount of `open`
    ~ A <-> ghost (k, k)            :: error unknown-name
    ~ closed <-> open (k, k)
    flow = f_flux                   :: error dimension
    CONSERVE A + B = k              :: error dimension | the conserved amount
    CONSERVE A + open = 1           :: error dimension
    UNITSOFF
    ~ closed <-> open (slow, k)     :: error factor 0.001
    UNITSON
}

KINETIC shells {
    LOCAL size
    size = section
    ~ shell[0] <-> shell[1] (spread, spread)
    COMPARTMENT i, size { shell }
    COMPARTMENT section { outside B }
    COMPARTMENT 1 (um3) { C }
    ~ shell[0] <-> pump (spread, k)
    CONSERVE shell[0] + pump = total*section
    LONGITUDINAL_DIFFUSION i, spread*section { shell }
    ~ shell[0] << (flow)                            :: error dimension
    COMPARTMENT section { B }                       :: error definition
    LONGITUDINAL_DIFFUSION spread { B }             :: error dimension | um4/ms
    LONGITUDINAL_DIFFUSION spread*section { A }     :: error definition
    LONGITUDINAL_DIFFUSION spread*section { C }     :: error dimension | must be in um2
}

KINETIC again {
    COMPARTMENT section { outside }     :: refused notation
}

KINETIC both SOLVEFOR A, B { }          :: refused notation
KINETIC neither SOLVEFOR total { }      :: error unknown-name

INITIAL {
    SOLVE scheme STEADYSTATE sparse
}
