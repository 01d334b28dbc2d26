TITLE Declarations, and the units that they lack

UNITS { (mV) = (millivolt) }

DEFINE COUNT 3

PARAMETER {
    vhalf = -40 <-100, 100>
    slope = 9
    table[COUNT] (mV)
}

CONSTANT { rest = -65 (mV) }

ASSIGNED {
    u (mV)
    drive
    tau
    rate (/ms)
    n FROM 0 TO 1 <1e-3>
}

STATE {
    m START 0
    x (micron) <1e-6>
    row[2] (mV)
}

INITIAL {
    x = x0
    u = table[n + 2*(COUNT - 1)] + rest
    u = u - vhalf               :: error dimension | declare `vhalf = -40 (mV)` on line 8
    n = exp(u/slope)            :: error dimension | declare `slope = 9 (mV)` on line 9
    drive = u - rest            :: error dimension | declare `drive (mV)` on line 17
    rate = 1 (/ms)*exp(u/18)    :: error dimension | give the number its unit: `18 (mV)`
    n = 2*exp(2*u/2)            :: error dimension | `2 (mV)` in column 19
    n = stray                   :: warning unknown-name | `stray` is not declared
    u = missing                 :: error dimension | declare `missing (mV)` in ASSIGNED
    u = table                   :: error syntax | needs an index
    u = rest[0]                 :: error syntax | not an array
    u = table[1.5]              :: error syntax
}

DERIVATIVE states {
    x' = x*rate
    x'' = x'*rate
    m' = (1 - m)/tau    :: error dimension | declare `tau (ms)` on line 18
    x' = x              :: error dimension | `x'` is in micron/ms
    n' = rate           :: error unknown-name | not a STATE
    ~ x <-> x (1, 1)    :: error syntax | belongs in a KINETIC block
    row'[0] = u*rate    :: refused notation
}

LINEAR balance { ~ x = 2*x }
NONLINEAR balance2 {
    ~ x*x = 4
    ~ x = u             :: error dimension
}

ASSIGNED { rest (mV) }  :: error definition | declared twice | line 13
PARAMETER { step }      :: error definition | built-in
ASSIGNED { t (ms) }     :: error definition | NEURON declares `t`
