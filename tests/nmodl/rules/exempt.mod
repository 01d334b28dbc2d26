TITLE UNITSOFF before the NEURON block silences its rules

UNITSOFF
NEURON {
    SUFFIX exempt
    USEION ca READ cai
}
UNITSON

ASSIGNED {
    v
    cai
}
