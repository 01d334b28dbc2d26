TITLE The units that NEURON imposes on a density mechanism

UNITS {
    (mV) = (millivolt)
    (mA) = (milliamp)
    (mM) = (milli/liter)
}

NEURON {
    SUFFIX density
    REPRESENTS NCIT:C17145
    USEION ca READ eca, cai, cao WRITE ica VALENCE 2
    NONSPECIFIC_CURRENT leak
    RANGE leak
    GLOBAL shared
    POINTER linked
    RANDOM noise
    THREADSAFE
}

ASSIGNED {
    eca (mV)
    cai (mM)
    cao (/m3)
    ica (mA/cm2)
    leak (mA/cm2)
    shared
    linked
    v (volt)        :: error factor | NEURON has it in mV | `v (mV)`
    celsius         :: error dimension | `celsius` has no unit | `celsius (degC)`
    dt (sec)        :: error factor | `dt (ms)`
    diam (micron2)  :: error dimension | `diam (micron)`
}

PROCEDURE only_an_argument(area) { }    :: error dimension | `area` is not declared

NEURON { USEION na READ nai } ASSIGNED { nai (millimole/liter) }    :: error factor | `nai (mM)`
NEURON { USEION k READ ek } ASSIGNED { ek }                         :: error dimension | `ek (mV)`
NEURON { USEION h WRITE ih } ASSIGNED { ih (nanoamp) }              :: error dimension | `ih (mA/cm2)`
NEURON { ELECTRODE_CURRENT clamp } ASSIGNED { clamp (amp/cm2) }     :: error factor
NEURON { USEION cl READ gcl } ASSIGNED { gcl }                      :: error unknown-name | `ecl`
