: A factor that is already there is not asked for again, and a hint names its edit.
PARAMETER {
    drive = 1000 (1)
}
ASSIGNED { u (millivolt) w (volt) rate (/ms) }
INITIAL {
    LOCAL scale, a
    scale = 1000 (1)
    a = 0.5*exp(1)
    u = drive*w    :: error factor 1000 | if `drive` is that factor, declare `drive = 1000 (0.001)` on line 3
    u = scale*w    :: error factor 1000 | write `(1000)` for `1000 (1)` on line 8
    u = w          :: error factor 1000 | write `(1000)*w`; this changes the model's results
    rate = a       :: error dimension | `0.5 (/ms)` on line 9
    rate = -exp(1) :: error dimension | write `1 (/ms)*-exp(1)`
    rate = 1 (/ms)*exp(u/(18)) :: error dimension | write `18 (millivolt)` for `(18)` on line 15
}
PARAMETER {
    least = 2 (1)
    slope = 0.1 (/ms)
    most = 9 (mS)
}
UNITS { (mS) = (millisiemens) }
ASSIGNED { tau (ms) }
PROCEDURE bound() {
    if (tau < least) { tau = least } :: error dimension | write `(ms)` for `(1)` on line 18
    rate = slope*u                   :: error dimension | for `(/ms)` on line 19
    if (tau > most) { tau = most }   :: error dimension | write `(ms)` for `(mS)` on line 20
}
