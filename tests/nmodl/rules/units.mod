TITLE UNITS blocks and the text of units

ASSIGNED {
    early (mV)  : a declaration may use what is defined below
}

UNITS {
    (mV) = (millivolt)
    (molar) = (1/liter)
    (mM) = (millimolar)
    (kilovolt) = (kg)   : only exact entries are taken
    FARADAY = (faraday) (kilocoulombs)
    R = (k-mole) (joule/degC)
    FOOT = (foot) -> (inch)
    GAP = 3 (nm)

    (V) = (volt)            :: refused notation | delete this definition
    (mV) = (0.001 volt)     :: refused notation
    (rad) = (radian)        :: error definition | `rad` is already defined
    (one) = (later)         :: error unknown-name | move the definition of `later`
    (later) = (m)
    ( padded ) = (m)        :: error unknown-name | write `(padded)`
    (cm2) = (m)             :: warning definition | defines nothing
    BAD = (faraday) (volt)  :: error dimension
}

PARAMETER {
    current (mA/cm2)        :: error unknown-name | add `(mA) = (milliamp)`
    amount (nanomol)        :: error unknown-name | add `(mol) = (1)`
    width (µm)              :: error unknown-name | add `(µm) = (micrometer)`
    length (inches)         :: error unknown-name
    slip (siemans)          :: error unknown-name | did you mean `siemens`?
    big (petavolt)          :: error unknown-name
    square (cm^2)           :: error unknown-name | write `(cm2)`
    product (ohm*cm)        :: error unknown-name | write `(ohm-cm)`
    listed (m, kg)          :: error unknown-name | cannot read the unit
    capital (1E-3 m)        :: error unknown-name | write `(0.001 m)`
    hundredth (m/100)       :: error unknown-name | write `(0.01 m)`

    radius (microns)        :: warning notation | as `(1-15 sec)` | write `(micron)`
    rate (sec-1)            :: warning notation | as `(sec)` | write `(/sec)`
    small (1e-6 m)          :: warning notation | write `(1-6 m)`
    half (m/2)              :: warning notation | write `(0.5 m)`
}

ASSIGNED {
    inch_count (inch)
    acceleration (m/sec/sec)
    charge (coul)
    n
}

INITIAL {
    early = 1 (1-3 m2-kg/sec2-coul) + 1 (1|1000 m m kg/sec sec coul) + 1 (.001volts)
    acceleration = 1 (m/sec2) + 1 (millikms/s2)
    inch_count = FOOT*1 (foot)
    charge = (1000)*FARADAY
    n = 1 () + 1 (-1) + 1 (0) + 1 (mM)*1 (m3) + 1 (kilovolt)/1 (kg) + R*1 (K/joule)
    charge = FARADAY        :: error factor 1000
    inch_count = GAP        :: error factor 3.93701e-8
    n = 1 (furlongz)        :: error unknown-name | did you mean `furlong`?
}

ASSIGNED { frequency (ms-1) }   :: warning notation
