UNITS { (mV) = (millivolt) }

ASSIGNED {
    u (mV)
    n
}
